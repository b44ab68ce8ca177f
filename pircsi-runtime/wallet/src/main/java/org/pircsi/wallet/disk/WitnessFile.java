package org.pircsi.wallet.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.AtomicFile.Access;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Ownership;

/**
 * A witness's file, locked while it is open. It has two slots that are written in turn, so that a
 * torn write leaves the one before.
 */
final class WitnessFile implements AutoCloseable {
  private static final String MAGIC = "PIRV";
  private static final int FORMAT = 1;
  private static final int SLOTS = 2;
  private static final int SLOT_LENGTH = 512;
  private static final int CHECK_LENGTH = 8;
  private static final int MAX_PLACE_LENGTH = 480;

  /**
   * What was last seen of a wallet.
   *
   * @param spent the hints that it had spent
   * @param batch the checksum of the queries that spent the last of them
   * @param place its path, or the end of a long one
   */
  record Note(int spent, int batch, String place) {}

  private final Path file;
  private final FileChannel channel;
  private @Nullable Note note;
  private int freeSlot;

  /** Opens the file, made empty if need be, and waits for any other process that has it open. */
  WitnessFile(Path file) throws IOException {
    this.file = file;
    boolean isNew = !Files.exists(file);
    Path directory = file.resolveSibling(".").normalize();
    if (isNew) {
      makeDirectory(directory);
    }
    this.channel =
        FileChannel.open(
            file, Set.of(CREATE, READ, WRITE), AtomicFile.attributes(file, Access.OWNER_ONLY));
    try {
      if (isNew) {
        Ownership.copy(directory, file);
      }
      channel.lock();
      readSlots();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** The latest intact note, if there is one. */
  @Nullable Note note() {
    return note;
  }

  void write(Note next) throws IOException {
    byte[] place = next.place().getBytes(UTF_8);
    ByteWriter out = new ByteWriter(SLOT_LENGTH).header(MAGIC, FORMAT);
    out.i32(next.spent()).i32(next.batch());
    out.sized(
        Arrays.copyOfRange(place, Math.max(0, place.length - MAX_PLACE_LENGTH), place.length));
    out.bytes(new byte[SLOT_LENGTH - CHECK_LENGTH - out.size()]).seal(CHECK_LENGTH);
    ByteBuffer slot = ByteBuffer.wrap(out.toByteArray());
    while (slot.hasRemaining()) {
      channel.write(slot, (long) freeSlot * SLOT_LENGTH + slot.position());
    }
    channel.force(false);
    if (note == null) {
      AtomicFile.syncDirectoryOf(file);
    }
    note = next;
    freeSlot = (freeSlot + 1) % SLOTS;
  }

  private void readSlots() throws IOException {
    ByteBuffer slots = ByteBuffer.allocate(SLOTS * SLOT_LENGTH);
    for (int read = 0; read >= 0 && slots.hasRemaining(); ) {
      read = channel.read(slots, slots.position());
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      Note found =
          decode(Arrays.copyOfRange(slots.array(), slot * SLOT_LENGTH, (slot + 1) * SLOT_LENGTH));
      if (found != null && (note == null || found.spent() > note.spent())) {
        note = found;
        freeSlot = (slot + 1) % SLOTS;
      }
    }
  }

  private static @Nullable Note decode(byte[] slot) {
    try {
      ByteReader in = new ByteReader(slot, "the witness");
      in.header(MAGIC, FORMAT);
      in.unseal(CHECK_LENGTH);
      return new Note(in.i32(), in.i32(), in.text());
    } catch (PircsiException tornOrUnused) {
      return null;
    }
  }

  /** New directories are private, and belong to whoever has the one above, also under sudo. */
  private static void makeDirectory(Path directory) throws IOException {
    Path parent = directory.getParent();
    if (parent == null || Files.isDirectory(directory)) {
      return;
    }
    makeDirectory(parent);
    try {
      if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createDirectory(
            directory,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } else {
        Files.createDirectory(directory);
      }
      Ownership.copy(parent, directory);
      AtomicFile.syncDirectoryOf(directory);
    } catch (FileAlreadyExistsException madeMeanwhile) {
      // If it is no directory, opening the file says so.
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
