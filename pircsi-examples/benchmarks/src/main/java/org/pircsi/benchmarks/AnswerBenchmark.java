package org.pircsi.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.format.wire.QueryCodec;

/** The server's work for {@code rp}, from the query's bytes to the rows of the answer. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class AnswerBenchmark {
  @Param("18x4096")
  public String workload = "";

  @Param("2")
  public int order;

  private Messages messages;
  private byte[] encoded;

  @Setup
  public void setUp() throws IOException {
    Workload shape = Workload.parse(workload);
    messages = shape.messages();
    int meanHintSize = shape.timesRoot(1) / 2;
    Setting setting =
        new Setting(shape.count(), meanHintSize, Model.DEMAND_OUTSIDE, Field.of(order));
    Randomness random = Randomness.secure();
    Task task = Task.draw(setting, 0, random);
    encoded = QueryCodec.encode(Pircsi.load().protocol("rp").plan(task, random).query());
  }

  @Benchmark
  public byte[] answer() {
    Query query = QueryCodec.decode(encoded);
    return query.field().evaluate(query, messages);
  }
}
