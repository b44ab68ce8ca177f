package org.pircsi.audit;

/**
 * A fault that ends an audit. It is an error, since it may pass through the protocol's code, which
 * might catch exceptions.
 */
final class Finding extends Error {
  private static final long serialVersionUID = 1L;

  private final Verdict verdict;

  Finding(Verdict verdict, String reason) {
    super(reason, null, false, false);
    this.verdict = verdict;
  }

  static Finding impure() {
    return new Finding(
        Verdict.UNAUDITABLE,
        "the same task and draws gave another result, so the protocol has randomness or state of"
            + " its own; make every choice through the Randomness that plan() is given");
  }

  static Finding unbounded() {
    return new Finding(
        Verdict.UNAUDITABLE,
        "some draws keep the protocol drawing without end; replace the rejection loop with a"
            + " bounded draw, such as below(), subset() or shuffle()");
  }

  Report.Outcome outcome() {
    return Report.Outcome.failure(verdict, String.valueOf(getMessage()));
  }
}
