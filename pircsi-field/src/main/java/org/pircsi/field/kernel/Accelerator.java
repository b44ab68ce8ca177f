package org.pircsi.field.kernel;

import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** Kernels from another module, found as a service, that beat the plain ones on some queries. */
public interface Accelerator {
  /** Whether it can run in this JVM, and is faster on this query over GF(2) or GF(256). */
  boolean suits(Query query, Messages messages);

  /** Adds one thread's share of a query that it suits to the answer. */
  void evaluate(Query query, Messages messages, Tile tile, Answer answer);
}
