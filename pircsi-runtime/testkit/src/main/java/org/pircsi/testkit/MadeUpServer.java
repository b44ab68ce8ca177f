package org.pircsi.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;

/** Serves a made-up database to a scheme, holds it to the sizes that it states, and listens in. */
final class MadeUpServer {
  private final MadeUpDatabase database;
  private final @Nullable Service service;
  private final List<ByteBuffer> states = new ArrayList<>();

  /** What comes back to queries. */
  enum Conduct {
    HONEST,
    /** Arbitrary bytes of the right lengths, which also spares the service's work. */
    LYING
  }

  MadeUpServer(Scheme scheme, MadeUpDatabase database) {
    this.database = database;
    this.service = scheme.service(database).orElse(null);
  }

  /** A channel that notes in a transcript all that is sent through it. */
  Channel channel(Conduct conduct, Transcript transcript) {
    return new Channel() {
      @Override
      public Description database() {
        return database;
      }

      @Override
      public InputStream records() {
        return transcript.download(new ByteArrayInputStream(database.bytes()));
      }

      @Override
      public List<List<byte[]>> combine(List<Query> queries) {
        transcript.combined(queries);
        return queries.stream().map(query -> values(query, conduct)).toList();
      }

      @Override
      public Reply ask(List<byte[]> queries) {
        transcript.asked(queries);
        return reply(queries, conduct);
      }
    };
  }

  private List<byte[]> values(Query query, Conduct conduct) {
    int length = database.recordLength();
    byte[] rows =
        conduct == Conduct.HONEST
            ? query.field().evaluate(query, database.messages())
            : MadeUpDatabase.noise(query.size() * length);
    List<byte[]> values = new ArrayList<>();
    for (int row = 0; row < query.size(); row++) {
      values.add(Arrays.copyOfRange(rows, row * length, (row + 1) * length));
    }
    return values;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Answered(byte[] preamble, List<byte[]> answers) implements Channel.Reply {}

  private Answered reply(List<byte[]> queries, Conduct conduct) {
    if (service == null) {
      throw new AssertionError("the client calls ask(), but the scheme has no service");
    }
    for (byte[] query : queries) {
      assertEquals(service.queryLength(), query.length, "the length of a query");
    }
    if (conduct == Conduct.HONEST) {
      return answer(service, queries);
    }
    int length = service.answerLength();
    return new Answered(
        MadeUpDatabase.noise(service.preambleLength()),
        queries.stream().map(query -> MadeUpDatabase.noise(length)).toList());
  }

  private Answered answer(Service service, List<byte[]> queries) {
    ByteBuffer preamble = ByteBuffer.allocate(service.preambleLength());
    List<ByteBuffer> joined =
        queries.stream().map(query -> ByteBuffer.allocate(service.answerLength())).toList();
    for (int number = 0; number < service.parts().size(); number++) {
      Part part = service.parts().get(number);
      Rows rows = Rows.of(database.messages(), part.strip());
      if (number == states.size()) {
        assertTrue(part.preambleLength() <= part.stateLength(), "a preamble outruns its state");
        states.add(ByteBuffer.allocateDirect(part.stateLength()));
        part.prepare(rows, states.get(number).duplicate());
      }
      ByteBuffer state = states.get(number);
      preamble.put(state.slice(0, part.preambleLength()));
      List<byte[]> answers =
          queries.isEmpty() ? List.of() : part.answer(rows, state.asReadOnlyBuffer(), queries);
      assertEquals(queries.size(), answers.size(), "the number of a part's answers");
      for (int query = 0; query < answers.size(); query++) {
        assertEquals(part.answerLength(), answers.get(query).length, "the length of an answer");
        joined.get(query).put(answers.get(query));
      }
    }
    return new Answered(preamble.array(), joined.stream().map(ByteBuffer::array).toList());
  }
}
