package org.pircsi.core.lookup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;

/** Asks for each run in the clear, which makes a quick service. A test may bend its client. */
record Blunt(UnaryOperator<Scheme.Client> bend) implements Scheme {
  static final String NAME = "blunt";

  Blunt() {
    this(client -> client);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Costs costs(Description database, long lookups) {
    return new Costs(4 * lookups, lookups * stripOf(database).width(), 0, 0);
  }

  @Override
  public Optional<Service> service(Description database) {
    return Optional.of(new Service(Integer.BYTES, List.of(new Runs(stripOf(database)))));
  }

  private static Strip stripOf(Description database) {
    int length = database.recordLength();
    return new Strip(
        0, Math.max(1, database.recordsPerKey()) * length, length, database.recordCount());
  }

  @Override
  public Client connect(Channel channel) {
    return bend.apply(
        (firsts, runLength) -> {
          List<byte[]> queries = new ArrayList<>();
          for (int first : firsts) {
            queries.add(ByteBuffer.allocate(Integer.BYTES).putInt(first).array());
          }
          return channel.ask(queries).answers().stream()
              .map(run -> Arrays.copyOf(run, runLength * channel.database().recordLength()))
              .toList();
        });
  }

  private record Runs(Strip strip) implements Part {
    @Override
    public int answerLength() {
      return strip.width();
    }

    @Override
    public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
      List<byte[]> answers = new ArrayList<>();
      for (byte[] query : queries) {
        byte[] run = new byte[strip.width()];
        rows.row(ByteBuffer.wrap(query).getInt()).get(run);
        answers.add(run);
      }
      return answers;
    }
  }
}
