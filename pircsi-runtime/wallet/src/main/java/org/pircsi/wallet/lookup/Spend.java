package org.pircsi.wallet.lookup;

import java.util.List;
import org.pircsi.wallet.hint.Hint;

/**
 * A planned lookup: all that is saved before its query leaves, and is enough to send the same bytes
 * again and decode the answer.
 *
 * @param hint the hint that it spends
 * @param redrawn the passed hints that gained the demand, and owe its record
 * @param recordCount K when it was planned; records added later are not in the hint
 * @param query the encoded query
 */
@SuppressWarnings("ArrayRecordComponent") // The query is large, and spends are never compared.
public record Spend(
    int demand,
    Hint hint,
    List<Hint> redrawn,
    int recordCount,
    String protocol,
    byte[] query,
    Decoding decoding) {
  @Override
  public String toString() {
    return "Spend[secret]";
  }
}
