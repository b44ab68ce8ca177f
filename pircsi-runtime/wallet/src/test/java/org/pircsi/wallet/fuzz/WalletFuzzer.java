package org.pircsi.wallet.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.Destination;
import org.pircsi.store.file.History;
import org.pircsi.wallet.Wallets;

/**
 * A wallet's snapshot and journal. Whatever opens is then used for a lookup, and what that leaves
 * on disk must open again.
 */
public final class WalletFuzzer {
  private static final int COMMITTED_OFFSET = 5;
  private static final int HEAD_CHECK_OFFSET = 13;
  private static final int HEAD_LENGTH = 17;
  private static final int FRAME_OVERHEAD = 8;

  private static final Path DIRECTORY = createDirectory();
  private static final Path FILE = DIRECTORY.resolve("wallet");
  private static final Endpoint DATABASE =
      Endpoint.of(DIRECTORY.resolve("database")).withPatience(Duration.ZERO);

  // The URLs in a mutated wallet could name any host, so they are never used.
  private static final WalletOptions OPTIONS =
      WalletOptions.defaults()
          .withLookups(4)
          .withEndpoint(saved -> DATABASE)
          .withHelperEndpoint(saved -> DATABASE)
          // Inputs are copies of each other, so there must be no place for a witness.
          .withWitnessDirectory(DIRECTORY.resolve("database").resolve("none"));

  private WalletFuzzer() {}

  /** For each profile: a fresh wallet, one cut off in each request, and one with all settled. */
  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    WalletListener copyInMidRequest =
        new WalletListener() {
          @Override
          public void answered(List<String> protocols, long bytesUp, long bytesDown) {
            seeds.add(walletBytes());
          }
        };
    for (Profile profile : Profile.values()) {
      Files.deleteIfExists(FILE);
      WalletOptions options =
          OPTIONS
              .withProfile(profile)
              .withVerification(profile == Profile.SPARSE)
              .withListener(copyInMidRequest);
      try (Wallet wallet = new Wallets().sync(DATABASE, FILE, options)) {
        seeds.add(walletBytes());
        wallet.getAll(3);
        wallet.getAll(0, 8);
      }
      seeds.add(walletBytes());
    }
    return seeds;
  }

  public static boolean accepts(byte[] input) throws IOException {
    Files.write(FILE, resealed(input));
    try (Wallet wallet = new Wallets().open(FILE, OPTIONS)) {
      wallet.status().fullScanChance();
      wallet.getAll(0);
    } catch (PircsiException e) {
      return false;
    }
    new Wallets().open(FILE, OPTIONS).close();
    return true;
  }

  private static byte[] resealed(byte[] input) {
    ByteBuffer file = ByteBuffer.wrap(input.clone());
    if (input.length < HEAD_LENGTH) {
      return input;
    }
    int at = HEAD_LENGTH;
    while (at + FRAME_OVERHEAD < input.length && file.getInt(at) > 0) {
      int length = Math.min(file.getInt(at), input.length - at - FRAME_OVERHEAD);
      file.putInt(at, length);
      file.putInt(at + Integer.BYTES, checksum(at, file.slice(at + FRAME_OVERHEAD, length)));
      at += FRAME_OVERHEAD + length;
    }
    file.putLong(COMMITTED_OFFSET, Math.min(file.getLong(COMMITTED_OFFSET), input.length));
    return file.putInt(HEAD_CHECK_OFFSET, checksum(0, file.slice(0, HEAD_CHECK_OFFSET))).array();
  }

  private static int checksum(long position, ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(Long.BYTES).putLong(0, position));
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static byte[] walletBytes() {
    try {
      return Files.readAllBytes(FILE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The database's identity is fixed, so that wallets from an earlier run still belong to it. */
  private static Path createDirectory() {
    try {
      Path directory = Files.createTempDirectory("pircsi-fuzz");
      Shape shape = new Shape(new UUID(1, 2), 9, 3);
      try (Destination destination = Destination.lock(directory.resolve("database"));
          DatabaseWriter out = destination.newVersion()) {
        out.append(new byte[(int) shape.byteCount()]);
        Manifest manifest = new Manifest(new VerbatimLayout(shape, 3), 1, out.endRecords());
        out.commit(manifest, new byte[0], History.NONE);
      }
      directory.toFile().deleteOnExit();
      for (String name : directory.toFile().list()) {
        directory.resolve(name).toFile().deleteOnExit();
      }
      directory.resolve("wallet").toFile().deleteOnExit();
      directory.resolve("wallet.lock").toFile().deleteOnExit();
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
