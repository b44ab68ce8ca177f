package org.pircsi.store.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;
import org.pircsi.store.unpack.Contents;
import org.pircsi.store.unpack.Part;

/** Reads Have I Been Pwned's hashes: one file, or range files in a directory or an archive. */
public final class HashSource {
  /** What a list of hashes is for. Only a whole list has every range. */
  public enum Purpose {
    /** All of a database. */
    WHOLE_LIST,
    /** Hashes to add, or whose counts have changed. */
    ADDITIONS,
    /** Hashes to take out, whose counts do not matter. */
    REMOVALS
  }

  /** The downloader's own record of what it has fetched. */
  private static final Pattern INDEX_NAME = Pattern.compile("(sha1|ntlm)\\.index.*");

  private static final Pattern RANGE_NAME = Pattern.compile("(?i)(\\p{XDigit}{5})(\\.txt)?");
  private static final Pattern HASH_START = Pattern.compile("[\\s\uFEFF]*+\\p{XDigit}{27}");
  private static final int HEAD_LENGTH = 256;

  private final Purpose purpose;
  private final @Nullable Charset encoding;
  private final SourceListener listener;
  private final HashRanges ranges = new HashRanges();
  private final HashList list;
  private long hashes;
  private long bytesRead;
  private boolean rangeFiles;
  private long skipped;
  private String firstSkipped = "";

  /**
   * Prepares to read one input.
   *
   * @param purpose what the hashes are for
   * @param encoding the input's encoding, or null to detect it
   * @param sink takes each hash and its count
   * @param listener hears of progress, and of ranges that are missing or cut short
   */
  public HashSource(
      Purpose purpose, @Nullable Charset encoding, HashSink sink, SourceListener listener) {
    this.purpose = purpose;
    this.encoding = encoding;
    this.listener = listener;
    this.list = new HashList(sink, ranges, purpose != Purpose.REMOVALS);
  }

  /**
   * Reads the input once, in bounded memory.
   *
   * @param input a file, a pipe or a directory
   * @param ignored the files of a directory that are no part of the input
   * @throws IOException if the sink throws it; faults of the input are PircsiExceptions
   */
  public void read(Path input, DirectoryStream.Filter<Path> ignored) throws IOException {
    if (Files.isDirectory(input)) {
      readDirectory(input, ignored);
    } else {
      try (Contents contents = Input.contents(input, listener)) {
        readParts(contents, Input.label(input), false);
      }
    }
    report(Input.label(input));
  }

  /** Whether a file of a directory is one of the downloader's ranges. */
  static boolean isRange(SourceFile file) {
    if (!RANGE_NAME.matcher(String.valueOf(file.path().getFileName())).matches()) {
      return false;
    }
    try (Contents contents = new Contents(Input.open(file.path()), file.key(), done -> {})) {
      String head = TextFile.open(contents.only(), null).head(LookAlike.HEAD_LENGTH);
      return LookAlike.of(head).equals(Optional.of(LookAlike.HASHES));
    } catch (IOException | PircsiException notText) {
      return false;
    }
  }

  /** Takes the files in the directory's own order, so that a million names are never held. */
  private void readDirectory(Path directory, DirectoryStream.Filter<Path> ignored)
      throws IOException {
    Files.walkFileTree(
        directory,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes kind) throws IOException {
            // What is still a link leads nowhere, and opening it says so.
            if (!kind.isOther() && !ignored.accept(file)) {
              readFile(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            throw FileErrors.cannot("read", file, failure);
          }
        });
  }

  private void readFile(Path file) throws IOException {
    long before = bytesRead;
    String label = file.toString();
    try (Contents contents =
        new Contents(
            Input.open(file),
            label,
            done -> {
              bytesRead = before + done;
              listener.progress(bytesRead, 0);
            })) {
      readParts(contents, label, true);
    }
  }

  private void readParts(Contents contents, String label, boolean inDirectory) throws IOException {
    for (Part part; (part = next(contents, label)) != null; ) {
      Matcher name = RANGE_NAME.matcher(part.name());
      boolean oneOfMany = inDirectory || part.archived();
      if (name.matches()) {
        readRange(part, Integer.parseInt(name.group(1), 16), oneOfMany);
      } else if (!oneOfMany) {
        hashes += list.read(new ByteLines(TextFile.toPack(part, encoding, "")), HashList.NO_PREFIX);
      } else if (!INDEX_NAME.matcher(part.name()).matches()) {
        readIfHashes(part);
      }
    }
  }

  private static @Nullable Part next(Contents contents, String label) {
    try {
      return contents.next();
    } catch (IOException e) {
      throw Input.explain(label, e);
    }
  }

  private void readRange(Part part, int prefix, boolean oneOfMany) throws IOException {
    long count = list.read(new ByteLines(TextFile.toPack(part, encoding, "")), prefix);
    if (count == 0 && oneOfMany) {
      throw PircsiException.invalid(
          "%s is empty, which no range is; download it again, or remove it", part.label());
    }
    hashes += count;
    rangeFiles = true;
  }

  private void readIfHashes(Part part) throws IOException {
    TextFile text = part.workbook() ? null : TextFile.open(part, encoding);
    if (text != null && HASH_START.matcher(text.head(HEAD_LENGTH)).lookingAt()) {
      hashes += list.read(new ByteLines(text), HashList.NO_PREFIX);
    } else if (skipped++ == 0) {
      firstSkipped = Quoted.of(part.name());
    }
  }

  private void report(String label) {
    if (hashes == 0 && skipped > 0) {
      throw PircsiException.invalid(
          "%s holds no hashes, only other files such as %s; give the downloader's file, or its"
              + " directory of PREFIX.txt files",
          label, firstSkipped);
    }
    if (hashes == 0) {
      listener.note(label + " is empty");
      return;
    }
    if (skipped > 0) {
      listener.note(
          "skipped "
              + firstSkipped
              + (skipped == 1 ? "" : " and " + (skipped - 1) + " more")
              + ": neither named like a range nor a list of hashes");
    }
    list.report(listener);
    if (purpose == Purpose.WHOLE_LIST) {
      ranges.report(rangeFiles, listener);
    }
  }
}
