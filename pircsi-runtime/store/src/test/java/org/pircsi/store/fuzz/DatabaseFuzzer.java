package org.pircsi.store.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.ChangeList;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;
import org.pircsi.store.UpdateOptions;

/**
 * An input is a database file without its header's padding, with its manifest last. Whatever opens
 * is verified, and then updated, which puts its stored options and layout to use.
 */
public final class DatabaseFuzzer {
  private static final int HEADER_LENGTH = 4096;
  private static final int SECTIONS_OFFSET = 5;
  private static final int SECTION_LENGTH = Long.BYTES + Integer.BYTES;
  private static final int HEAD_LENGTH = SECTIONS_OFFSET + 3 * SECTION_LENGTH;
  private static final int CHECK_LENGTH = 8;

  private static final Path FOLDER = Scratch.DIRECTORY.resolve("folder");
  private static final Path TABLE = FOLDER.resolve("table.csv");

  private DatabaseFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    Files.createDirectories(FOLDER);
    List<byte[]> seeds = new ArrayList<>();
    for (PackOptions options :
        List.of(
            PackOptions.records(4),
            PackOptions.lines().withRecordSize(32),
            PackOptions.lines().withFingerprints().withRecordSize(1024),
            PackOptions.table("id").withIgnoreCase().withDelimiter(',').withRecordSize(48))) {
      seeds.add(packAndUpdate(TABLE, options));
    }
    seeds.add(packAndUpdate(FOLDER, PackOptions.directory()));
    return seeds;
  }

  public static boolean accepts(byte[] input) throws IOException {
    try {
      Path file = Scratch.holding(assemble(new ByteReader(input, "the input")));
      Kind kind = Packer.describe(file).kind();
      boolean intact = verifies(file);
      if (kind == Kind.SET || kind == Kind.TABLE) {
        ChangeList changes = ChangeList.empty().withRemovals(TABLE);
        Packer.update(
            file, changes, UpdateOptions.defaults().withAllowEmpty(), PackListener.SILENT);
      }
      Packer.update(file, kind == Kind.FILES ? FOLDER : TABLE, PackListener.SILENT);
      if (intact && !verifies(file)) {
        throw new AssertionError("an update damaged a database that was intact");
      }
      return intact;
    } catch (PircsiException e) {
      return false;
    }
  }

  private static boolean verifies(Path file) {
    try {
      Packer.verify(file, PackListener.SILENT);
      return true;
    } catch (PircsiException e) {
      return false;
    }
  }

  private static byte[] packAndUpdate(Path input, PackOptions options) throws IOException {
    Path database = Scratch.DIRECTORY.resolve("seed");
    Files.writeString(TABLE, "id,n\na,1\nb,2\n");
    Packer.pack(input, database, options, PackListener.SILENT);
    Files.writeString(TABLE, "id,n\na,1\nb,3\n");
    Packer.update(database, input, PackListener.SILENT);
    Files.writeString(TABLE, "id,n\na,1\nc,4\n");

    byte[] file = Files.readAllBytes(database);
    ByteBuffer header = ByteBuffer.wrap(file);
    ByteReader in = new ByteReader(file, "the seed");
    ByteWriter out = new ByteWriter().bytes(Arrays.copyOf(in.bytes(HEADER_LENGTH), HEAD_LENGTH));
    out.sized(in.bytes((int) header.getLong(SECTIONS_OFFSET)));
    out.sized(in.bytes((int) header.getLong(SECTIONS_OFFSET + SECTION_LENGTH)));
    byte[] manifest = in.sized();
    return out.sized(in.bytes(in.remaining())).bytes(manifest).toByteArray();
  }

  private static byte[] assemble(ByteReader in) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_LENGTH - CHECK_LENGTH);
    header.put(in.bytes(HEAD_LENGTH));
    byte[] records = in.sized();
    byte[] history = in.sized();
    byte[] restOfCatalog = in.sized();
    ByteWriter unsealed = new ByteWriter().bytes(in.bytes(in.remaining() - CHECK_LENGTH));
    Manifest stated = Manifest.decode(unsealed.seal(CHECK_LENGTH).toByteArray(), "the manifest");
    byte[] digest = Sha256.of(records, 0, records.length);
    byte[] manifest = new Manifest(stated.layout(), stated.version(), digest).encode();
    byte[] catalog = new ByteWriter().sized(manifest).bytes(restOfCatalog).toByteArray();

    int at = SECTIONS_OFFSET;
    for (byte[] section : List.of(records, history, catalog)) {
      // A length that is nearly right is corrected; a wild one stays, to try false lengths.
      if (header.getLong(at) >>> Short.SIZE == 0) {
        header.putLong(at, section.length);
      }
      CRC32C crc = new CRC32C();
      crc.update(section);
      header.putInt(at + Long.BYTES, (int) crc.getValue());
      at += SECTION_LENGTH;
    }
    ByteWriter file = new ByteWriter().bytes(header.array()).seal(CHECK_LENGTH);
    return file.bytes(records).bytes(history).bytes(catalog).toByteArray();
  }
}
