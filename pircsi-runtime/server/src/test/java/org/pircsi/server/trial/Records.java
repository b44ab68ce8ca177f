package org.pircsi.server.trial;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.pircsi.api.wallet.Wallet;

/** Records that follow from their index and version, so that any process can check an answer. */
record Records(int count, int length) {
  /** Version v changes the records whose index is v modulo this. */
  private static final int STRIDE = 256;

  byte[] get(int index, long version) {
    long lastChange = Math.max(1, version - Math.floorMod(version - index, STRIDE));
    byte[] record = new byte[length];
    new SplittableRandom(lastChange << 32 | index).nextBytes(record);
    return record;
  }

  Path write(Path file, long version) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      for (int index = 0; index < count; index++) {
        out.write(get(index, version));
      }
    }
    return file;
  }

  /** Half of the indices are among a few that the version has just changed, so they repeat. */
  int[] draw(Random random, int size, long version) {
    int[] indices = new int[size];
    Arrays.setAll(
        indices,
        unused ->
            random.nextBoolean()
                ? random.nextInt(count)
                : (int) (version % STRIDE) + STRIDE * random.nextInt(4));
    return indices;
  }

  /** Looks the indices up, and fails unless each record is that of the wallet's version. */
  void check(Wallet wallet, int... indices) {
    List<byte[]> records = wallet.getAll(indices);
    long version = wallet.status().database().version();
    for (int i = 0; i < indices.length; i++) {
      if (!Arrays.equals(records.get(i), get(indices[i], version))) {
        throw new AssertionError("record " + indices[i] + " is wrong at version " + version);
      }
    }
  }
}
