package org.pircsi.benchmarks;

import java.io.IOException;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;

/** GF(256) combinations of every record. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class ScanBenchmark {
  static final int SEPARATE_SCANS = 64;

  @Param("18x4096")
  public String workload = "";

  private final Field field = Field.of(256);
  private final byte[][] products = new byte[256][256];
  private Messages messages;
  private Query query;

  @Setup
  public void setUp() throws IOException {
    messages = Workload.parse(workload).messages();
    SplittableRandom random = new SplittableRandom(1);
    Query.Builder builder = Query.builder(field, messages.count());
    for (int index = 0; index < messages.count(); index++) {
      builder.add(index, random.nextInt(1, 256));
    }
    query = builder.endCombination().build();
    for (int a = 0; a < 256; a++) {
      for (int b = 0; b < 256; b++) {
        products[a][b] = (byte) field.multiply(a, b);
      }
    }
  }

  @Benchmark
  public byte[] kernel() {
    return field.evaluate(query, messages);
  }

  /** What a dense sync would cost if its hints shared no work. */
  @Benchmark
  public int separateScans() {
    int sink = 0;
    for (int scan = 0; scan < SEPARATE_SCANS; scan++) {
      sink += kernel()[0];
    }
    return sink;
  }

  /** The usual way in Java: a lookup in the coefficient's table of products for each byte. */
  @Benchmark
  public byte[] tableLookup() {
    byte[] sum = new byte[messages.length()];
    byte[] message = new byte[messages.length()];
    for (int term = 0; term < query.termCount(); term++) {
      messages.copy(query.index(term), message, 0);
      addProducts(sum, products[query.coefficient(term)], message);
    }
    return sum;
  }

  private static void addProducts(byte[] sum, byte[] table, byte[] message) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= table[message[i] & 0xFF];
    }
  }
}
