package org.pircsi.vector.field;

import com.google.auto.service.AutoService;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.field.kernel.Accelerator;
import org.pircsi.field.kernel.Answer;
import org.pircsi.field.kernel.Tile;
import org.pircsi.vector.Vectors;

/** Picks the vector kernel for a query. It loads without the incubator module. */
@AutoService(Accelerator.class)
public final class VectorAccelerator implements Accelerator {
  /** Measured: on shorter messages, the plain kernels are as fast. */
  private static final int MIN_SCATTERED_LENGTH = 2048;

  private static final int MIN_SCANNED_LENGTH = 256;

  /** Each run of terms in one row and segment pays for up to 254 products by x. */
  private static final int MIN_TERMS_PER_RUN = 16;

  private final boolean available = Vectors.available();

  @Override
  public boolean suits(Query query, Messages messages) {
    return available
        && messages.length() >= (isFastScan(query) ? MIN_SCANNED_LENGTH : MIN_SCATTERED_LENGTH)
        && query.termCount() / MIN_TERMS_PER_RUN >= query.size() + segmentChanges(query, messages);
  }

  @Override
  public void evaluate(Query query, Messages messages, Tile tile, Answer answer) {
    Sum sum = isFastScan(query) ? new Products(query, messages) : new Horner(query, messages);
    sum.evaluate(tile, answer);
  }

  private static boolean isFastScan(Query query) {
    return query.field().order() == 256
        && query.termCount() / query.size() > query.messageCount() / 2
        && Products.ARE_FAST;
  }

  private static long segmentChanges(Query query, Messages messages) {
    long changes = 0;
    int size = messages.perSegment();
    for (int term = 1; messages.segmentCount() > 1 && term < query.termCount(); term++) {
      changes += query.index(term) / size == query.index(term - 1) / size ? 0 : 1;
    }
    return changes;
  }
}
