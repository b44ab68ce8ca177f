package org.pircsi.wallet.support;

import java.nio.ByteBuffer;
import java.util.List;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;

/** Folds a window into many dense hints with one query, so that the kernel shares their work. */
public final class DenseFolder implements Folder {
  private static final int WINDOW_BYTES = 4 << 20;
  private static final int MAX_WINDOW_SIZE = 4096;
  private static final int GROUP_BYTES = 16 << 20;
  private static final int MAX_GROUP_SIZE = 64;

  private final Field field = Field.of(256);
  private final DenseSupports supports;
  private final int recordLength;

  public DenseFolder(byte[] key, int recordLength) {
    this.supports = new DenseSupports(key);
    this.recordLength = recordLength;
  }

  @Override
  public int windowSize() {
    return fitting(WINDOW_BYTES, MAX_WINDOW_SIZE);
  }

  @Override
  public void fold(int[] indices, byte[] records, Hint[] hints) {
    Messages window =
        Messages.of(
            List.of(ByteBuffer.wrap(records, 0, indices.length * recordLength)), recordLength);
    long[] sum = Words.zero(recordLength);
    int groupSize = fitting(GROUP_BYTES, MAX_GROUP_SIZE);
    for (int group = 0; group < hints.length; group += groupSize) {
      int size = Math.min(groupSize, hints.length - group);
      Query.Builder query =
          Query.builder(field, indices.length).reserve(size, size * indices.length);
      for (int i = 0; i < size; i++) {
        int[] coefficients = supports.coefficients(hints[group + i], indices);
        for (int row = 0; row < coefficients.length; row++) {
          query.add(row, coefficients[row]);
        }
        query.endCombination();
      }
      byte[] sums = field.evaluate(query.build(), window);
      for (int i = 0; i < size; i++) {
        Words.load(sums, i * recordLength, recordLength, sum);
        Words.add(hints[group + i].value(), sum);
      }
    }
  }

  private int fitting(int bytes, int most) {
    return Math.max(1, Math.min(most, bytes / recordLength));
  }
}
