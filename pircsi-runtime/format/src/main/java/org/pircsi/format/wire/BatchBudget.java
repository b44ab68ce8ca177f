package org.pircsi.format.wire;

import org.pircsi.api.algebra.Query;
import org.pircsi.format.manifest.Manifest;

/** Tells a client when to close a request, so that it stays within the server's {@link Limits}. */
public final class BatchBudget {
  private final Limits limits;
  private int queries;
  private long terms;
  private long rows;

  public BatchBudget(Manifest manifest) {
    this.limits = new Limits(manifest);
  }

  /** Counts a query in. Returns false once the request, this query included, must be sent. */
  public boolean add(Query query) {
    queries++;
    terms += query.termCount();
    rows += query.size();
    return queries < Limits.MAX_QUERIES && terms < limits.termBudget() && rows < limits.rowBudget();
  }
}
