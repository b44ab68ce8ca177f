package org.pircsi.store.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.codec.Archive;
import org.pircsi.format.codec.BlockStream;
import org.pircsi.format.codec.RefusedInput;

/** The files in an input, in one pass: itself, or what lies in its compression and archives. */
public final class Contents implements Closeable {
  private static final int MAX_DEPTH = 4;
  private static final Pattern COMPRESSED_SUFFIX = Pattern.compile("(?i)\\.(gz|xz|bz2|zstd?)$");

  /** What macOS and Windows add to an archive unasked. */
  private static final Pattern CLUTTER =
      Pattern.compile("(^|/)(__MACOSX/|\\._[^/]*$|\\.DS_Store$|Thumbs\\.db$|desktop\\.ini$)");

  private record OpenArchive(Archive files, Wrapping kind, String label, int depth) {}

  private final InputStream stored;
  private final String label;
  private final Expansion expansion = new Expansion();
  private final Deque<OpenArchive> archives = new ArrayDeque<>();
  private @Nullable Part current;
  private boolean started;

  /** Takes over a stream. The consumer hears how many of its bytes have been read. */
  public Contents(InputStream in, String label, LongConsumer progress) {
    this.label = label;
    this.stored =
        new BlockStream() {
          @Override
          protected int readSome(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            if (count > 0) {
              progress.accept(expansion.addStored(count));
            }
            return count;
          }

          @Override
          public void close() throws IOException {
            in.close();
          }
        };
  }

  /** Returns the next file, or null when all of the input has proved intact. */
  public @Nullable Part next() throws IOException {
    if (current != null) {
      try (InputStream rest = current.bytes()) {
        rest.transferTo(OutputStream.nullOutputStream());
      }
    }
    current = started ? null : open(stored, label, label, 0);
    started = true;
    while (current == null && !archives.isEmpty()) {
      current = nextIn(archives.element());
    }
    return current;
  }

  /** The input's one file. Reading it to its end fails if there is another. */
  public Part only() throws IOException {
    Part first = next();
    if (first == null) {
      return new Part(label, "", true, false, new Peekable(InputStream.nullInputStream()));
    }
    InputStream alone =
        new BlockStream() {
          @Override
          protected int readSome(byte[] target, int offset, int length) throws IOException {
            int count = first.bytes().read(target, offset, length);
            Part second = count < 0 ? next() : null;
            if (second != null) {
              throw PircsiException.invalid(
                  "%s holds more than one file, such as '%s' and '%s'; extract the one to pack",
                  label, first.name(), second.name());
            }
            return count;
          }
        };
    return new Part(
        first.label(), first.name(), first.archived(), first.workbook(), new Peekable(alone));
  }

  /** The most bytes that what has been read so far may unpack to. */
  long expansionLimit() {
    return Expansion.limit(expansion.stored());
  }

  private @Nullable Part nextIn(OpenArchive archive) throws IOException {
    String path =
        decoding(archive.kind(), () -> Optional.ofNullable(archive.files().next())).orElse(null);
    if (path == null) {
      archives.pop().files().close();
      return null;
    }
    InputStream content = new Decoded(archive.kind(), archive.files().content());
    if (CLUTTER.matcher(path).find()) {
      content.transferTo(OutputStream.nullOutputStream());
      return null;
    }
    String shown = path.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    return open(content, archive.label() + " (" + shown + ")", shown, archive.depth());
  }

  /** Returns the file in a stream, or null if that is an archive, which is then the open one. */
  private @Nullable Part open(InputStream in, String partLabel, String path, int depth)
      throws IOException {
    Peekable bytes = new Peekable(in);
    Optional<Wrapping> found = Wrapping.of(bytes);
    if (found.isEmpty() || found.get() == Wrapping.XLSX) {
      String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
      return new Part(partLabel, name, !archives.isEmpty(), found.isPresent(), bytes);
    }
    if (depth == MAX_DEPTH) {
      throw new RefusedInput(
          "it has more than " + MAX_DEPTH + " layers of compression and archives; unpack it");
    }
    Wrapping kind = found.get();
    if (kind == Wrapping.ZIP || kind == Wrapping.TAR) {
      Archive files = decoding(kind, () -> Libraries.archive(kind, bytes));
      archives.push(new OpenArchive(files, kind, partLabel, depth + 1));
      return null;
    }
    InputStream plain = new Decoded(kind, decoding(kind, () -> Libraries.decompress(kind, bytes)));
    return open(plain, partLabel, COMPRESSED_SUFFIX.matcher(path).replaceFirst(""), depth + 1);
  }

  /** A step of a decoder. */
  interface Step<T> {
    T run() throws IOException;
  }

  /** Libraries report damage in many ways, unchecked exceptions among them. */
  static <T> T decoding(Wrapping kind, Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (RefusedInput | PircsiException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof RefusedInput refusal) {
          throw refusal;
        }
      }
      IOException refusal =
          new RefusedInput(
              "its "
                  + kind
                  + " data is damaged or cut short, or other data follows it; fetch or"
                  + " make the file again");
      refusal.initCause(e);
      throw refusal;
    }
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      if (current != null) {
        current.bytes().close();
      }
      while (!archives.isEmpty()) {
        archives.pop().files().close();
      }
    }
  }

  private final class Decoded extends BlockStream {
    private final Wrapping kind;
    private final InputStream decoder;

    Decoded(Wrapping kind, InputStream decoder) {
      this.kind = kind;
      this.decoder = decoder;
    }

    @Override
    protected int readSome(byte[] target, int offset, int length) throws IOException {
      int count = decoding(kind, () -> decoder.read(target, offset, length));
      expansion.addUnpacked(Math.max(count, 0));
      return count;
    }

    @Override
    public void close() throws IOException {
      decoder.close();
    }
  }
}
