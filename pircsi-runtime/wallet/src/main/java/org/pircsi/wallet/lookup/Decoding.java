package org.pircsi.wallet.lookup;

import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Plan;

/**
 * How a hint's value and the answers give the record. Every built-in protocol uses one answer at
 * most.
 *
 * @param rowCount the answers that the query has
 * @param row the answer that is used, if the weight is not zero
 */
public record Decoding(Field field, int rowCount, int sideWeight, int row, int weight) {
  static Decoding of(Plan plan) {
    Query query = plan.query();
    int row = 0;
    while (row < query.size() && plan.weight(row) == 0) {
      row++;
    }
    return row == query.size()
        ? new Decoding(query.field(), query.size(), plan.sideWeight(), 0, 0)
        : new Decoding(query.field(), query.size(), plan.sideWeight(), row, plan.weight(row));
  }

  /** Decodes from a buffer that holds the hint's value and then the used answer. */
  public byte[] apply(byte[] valueAndAnswer) {
    Query sum = Query.builder(field, 2).add(0, sideWeight).add(1, weight).endCombination().build();
    return field.evaluate(sum, Messages.of(valueAndAnswer, valueAndAnswer.length / 2));
  }

  @Override
  public String toString() {
    return "Decoding[secret]";
  }
}
