package org.pircsi.core.database;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.StaleException;

/** Makes side information without telling the server anything. */
final class Mixer {
  private static final int WINDOW_BYTES = 1 << 20;

  private Mixer() {}

  /** Reads every record, as every other client does, and keeps those in the support. */
  static SideInformation fromStream(Manifest manifest, Combination side, RecordStream records)
      throws StaleException {
    int length = manifest.recordLength();
    int windowSize = Math.min(manifest.recordCount(), Math.max(1, WINDOW_BYTES / length));
    byte[] window = new byte[windowSize * length];
    WeightedSum sum = new WeightedSum(side.field(), length);
    for (int first = 0, term = 0; first < manifest.recordCount(); first += windowSize) {
      int count = Math.min(windowSize, manifest.recordCount() - first);
      records.read(window, count);
      requireSymbols(side.field(), window, count * length, length);
      for (; term < side.size() && side.index(term) < first + count; term++) {
        sum.add(side.coefficient(term), window, (side.index(term) - first) * length);
      }
    }
    return SideInformation.of(manifest.digest(), side, sum.result());
  }

  /**
   * Refuses a field that some record is no vector over, wherever that record is: stopping at one in
   * the support would show the server where the support lies.
   */
  private static void requireSymbols(Field field, byte[] records, int byteCount, int length) {
    int order = field.order();
    if (order == 2 || order == 4 || order == 16 || order == 256) {
      return;
    }
    int width = order <= 256 ? 1 : 2;
    boolean fits = length % width == 0;
    for (int i = 0; fits && i < byteCount; i += width) {
      int symbol =
          width == 1 ? records[i] & 0xFF : ((records[i] & 0xFF) << 8) | (records[i + 1] & 0xFF);
      fits = symbol < order;
    }
    if (!fits) {
      throw PircsiException.invalid(
          "the records are not vectors over GF(%d), whose symbols are %d-byte numbers below %d;"
              + " any bytes work over GF(2), GF(4), GF(16) and GF(256)",
          order, width, order);
    }
  }

  static SideInformation fromHeld(Manifest manifest, Map<Integer, byte[]> held, Field field) {
    SortedMap<Integer, byte[]> ascending = new TreeMap<>(held);
    int[] support = ascending.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] coefficients = new int[support.length];
    Randomness random = Randomness.secure();
    WeightedSum sum = new WeightedSum(field, manifest.recordLength());
    int term = 0;
    for (byte[] content : ascending.values()) {
      if (support[term] < 0 || support[term] >= manifest.recordCount()) {
        throw PircsiException.invalid(
            "a held record's index is out of range; indices run from 0 to %d",
            manifest.recordCount() - 1);
      }
      coefficients[term] = random.nonZero(field);
      sum.add(coefficients[term], manifest.layout().record(support[term], content), 0);
      term++;
    }
    return SideInformation.of(
        manifest.digest(), Combination.of(field, support, coefficients), sum.result());
  }
}
