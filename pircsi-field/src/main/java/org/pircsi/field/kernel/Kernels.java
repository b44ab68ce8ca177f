package org.pircsi.field.kernel;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** Picks the kernel that suits the shape of a query over GF(2) or GF(256). */
public final class Kernels {
  private static final @Nullable Accelerator ACCELERATOR =
      ServiceLoader.load(Accelerator.class, Kernels.class.getClassLoader())
          .findFirst()
          .orElse(null);

  static {
    BufferInlining.enable();
  }

  private Kernels() {}

  /**
   * Computes every combination of a query.
   *
   * @param query a query over GF(2) or GF(256)
   * @param messages at least as many as the query is about
   * @param rows zeros, which become a row for each combination
   */
  public static void evaluate(Query query, Messages messages, byte[] rows) {
    evaluate(
        query, messages, rows, Threads.forScanOf((long) query.termCount() * messages.length()));
  }

  static void evaluate(Query query, Messages messages, byte[] rows, int threads) {
    if (query.termCount() == 0) {
      return;
    }
    int length = messages.length();
    int count = query.messageCount();
    Answer answer = new Answer(rows, length);
    if (Horner.suits(query, length)) {
      byte[] source = Horner.source(messages, count);
      Threads.run(
          threads,
          part ->
              new Horner(query, source, length, Tile.of(query, length, part, threads)).run(answer));
    } else if (Scatter.suits(query, length)) {
      // Reading in file order beats vectors that jump about.
      int parts = Math.min(threads, Scatter.maxThreads(query, length));
      Threads.run(
          parts,
          part ->
              new Scatter(query, messages)
                  .run(Tile.share(count, part, parts), Tile.share(count, part + 1, parts), answer));
    } else if (ACCELERATOR != null && ACCELERATOR.suits(query, messages)) {
      Threads.run(
          threads,
          part ->
              ACCELERATOR.evaluate(query, messages, Tile.of(query, length, part, threads), answer));
    } else if (threads == 1) {
      // A lookup comes this way, and the first lambda would cost a short process milliseconds.
      new Gather(query, messages, answer, Tile.of(query, length, 0, 1)).run();
    } else {
      Threads.run(
          threads,
          part -> new Gather(query, messages, answer, Tile.of(query, length, part, threads)).run());
    }
  }
}
