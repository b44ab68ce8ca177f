package org.pircsi.server.parts;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.ByteWriter;

/**
 * The saved state of one part: its bytes, then "PIRP", format 1, the identity of the preparation,
 * the part's number, and the CRC-32C of the state. The state comes first so that it starts a page.
 * Nothing in the file is parsed: it is used if it equals what is expected, and else made again.
 */
final class StateFile {
  private static final int ZEROS_LENGTH = 1 << 16;

  private final Path path;
  private final byte[] identity;
  private final int number;
  private final int length;

  StateFile(Path path, byte[] identity, int number, int length) {
    this.path = path;
    this.identity = identity;
    this.number = number;
    this.length = length;
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** The state, mapped, if it is there and whole. */
  Optional<ByteBuffer> load() {
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    try (FileChannel file = FileChannel.open(path)) {
      long trailerLength = trailer(ByteBuffer.allocate(0)).remaining();
      if (file.size() != length + trailerLength) {
        return Optional.empty();
      }
      ByteBuffer state = file.map(READ_ONLY, 0, length);
      return file.map(READ_ONLY, length, trailerLength).equals(trailer(state))
          ? Optional.of(state)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Makes the state in a temporary file, which gets its name only when it is whole. */
  ByteBuffer save(Consumer<ByteBuffer> filler) throws IOException {
    try (AtomicFile file = AtomicFile.create(path, AtomicFile.Access.SHARED)) {
      ByteBuffer state = fill(file.channel(), length, filler);
      file.append(trailer(state));
      file.commit();
      return state;
    }
  }

  /** Makes a state outside the heap, in a file that has no name and goes with the process. */
  static ByteBuffer unsaved(int length, Consumer<ByteBuffer> filler) throws IOException {
    Path scratch = Files.createTempFile("pircsi-", ".prepared");
    try (FileChannel file = FileChannel.open(scratch, READ, WRITE, DELETE_ON_CLOSE)) {
      return fill(file, length, filler);
    }
  }

  /** Writing zeros first makes a full disk an error here, and not a fault in the mapping. */
  private static ByteBuffer fill(FileChannel file, int length, Consumer<ByteBuffer> filler)
      throws IOException {
    ByteBuffer zeros = ByteBuffer.allocate(ZEROS_LENGTH);
    for (int left = length; left > 0; ) {
      left -= file.write(zeros.clear().limit(Math.min(left, ZEROS_LENGTH)));
    }
    ByteBuffer state = file.map(READ_WRITE, 0, length);
    try {
      filler.accept(state);
    } catch (InternalError e) {
      throw new IOException("a mapped file failed; the disk may be full", e);
    }
    return state.asReadOnlyBuffer();
  }

  private ByteBuffer trailer(ByteBuffer state) {
    CRC32C crc = new CRC32C();
    crc.update(state.duplicate());
    ByteWriter out = new ByteWriter().header("PIRP", 1).bytes(identity).i32(number);
    return ByteBuffer.wrap(out.i32((int) crc.getValue()).toByteArray());
  }
}
