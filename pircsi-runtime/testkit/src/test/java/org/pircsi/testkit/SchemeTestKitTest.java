package org.pircsi.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;

/** The kit must be able to fail. The built-in schemes show that it can pass. */
class SchemeTestKitTest {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** What a planted scheme sends before it takes a run from the answer, which holds all records. */
  private interface Habit {
    byte[] send(Channel channel, int first);
  }

  @Test
  void convictsAPrefixOfTheIndexThoughAllElseIsRight() throws Throwable {
    SchemeTestKit kit = kitFor(channel -> (c, first) -> ask(c, first >> 8 | noise() << 8));
    for (DynamicTest test : kit.fetchesTheRightRecords().toList()) {
      test.getExecutable().execute();
    }
    kit.sizesDoNotDependOnTheDemand();
    kit.carriesOnAfterWrongAnswers();
    assertThatThrownBy(kit::showsNoLeak)
        .hasMessageContainingAll("leaks", "query 0", "0 of 80 lookups of [0, 0]", "80 of [1023");
  }

  @Test
  void passesNoiseAndConvictsAMaskThatIsUsedTwice() {
    kitFor(channel -> (c, first) -> ask(c, first ^ noise())).showsNoLeak();
    SchemeTestKit kit =
        kitFor(
            channel -> {
              int mask = noise();
              return (c, first) -> ask(c, first ^ mask);
            });
    assertThatThrownBy(kit::showsNoLeak).hasMessageContaining("the change in query 1");
  }

  @Test
  void convictsARequestThatOnlySomeDemandsMake() {
    SchemeTestKit kit =
        kitFor(
            channel ->
                (c, first) -> {
                  if (first == 512) {
                    ask(c, 0);
                  }
                  return ask(c, 0);
                });
    assertThatThrownBy(kit::sizesDoNotDependOnTheDemand).hasMessageContaining("always makes");
  }

  @Test
  void convictsARetryAfterAWrongAnswer() {
    byte[] truth = new MadeUpDatabase(1024, 16, 0).bytes();
    SchemeTestKit kit =
        kitFor(channel -> (c, first) -> Arrays.equals(ask(c, 0), truth) ? truth : ask(c, 0));
    assertThatThrownBy(kit::carriesOnAfterWrongAnswers).hasMessageContaining("wrong ones to");
  }

  @Test
  void failsWrongRecordsAQueryOfAnotherLengthABadNameAndAnUndeclaredService() {
    SchemeTestKit zeros = kitFor(channel -> (c, first) -> new byte[ask(c, 0).length]);
    assertThatThrownBy(zeros.fetchesTheRightRecords().toList().get(2).getExecutable()::execute)
        .hasMessageContaining("3 records from 254");
    SchemeTestKit ragged =
        kitFor(channel -> (c, first) -> c.ask(List.of(new byte[first])).answers().get(0));
    assertThatThrownBy(ragged::sizesDoNotDependOnTheDemand)
        .hasMessageContaining("length of a query");
    assertThatThrownBy(zeros::describesItself).hasMessageContaining("lower-case");
    assertThatThrownBy(zeros::isDeclaredAsAService)
        .hasMessageContaining("add @AutoService(Scheme.class)");
  }

  private static int noise() {
    return RANDOM.nextInt();
  }

  private static byte[] ask(Channel channel, int query) {
    return channel.ask(List.of(ByteBuffer.allocate(4).putInt(query).array())).answers().get(0);
  }

  private record Everything(Strip strip, int answerLength) implements Part {
    @Override
    public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
      byte[] all = new byte[answerLength];
      rows.row(0).get(all);
      return queries.stream().map(query -> all).toList();
    }
  }

  private record Planted(Function<Channel, Habit> habits) implements Scheme {
    @Override
    public String name() {
      return "Planted";
    }

    @Override
    public Costs costs(Description database, long lookups) {
      return new Costs(0, 0, 0, 0);
    }

    @Override
    public Optional<Service> service(Description database) {
      int size = database.recordCount() * database.recordLength();
      return Optional.of(new Service(4, List.of(new Everything(new Strip(0, size, 1, 1), size))));
    }

    @Override
    public Client connect(Channel channel) {
      Habit habit = habits.apply(channel);
      int length = channel.database().recordLength();
      return (firsts, runLength) -> {
        List<byte[]> runs = new ArrayList<>();
        for (int first : firsts) {
          byte[] all = habit.send(channel, first);
          runs.add(Arrays.copyOfRange(all, first * length, (first + runLength) * length));
        }
        return runs;
      };
    }
  }

  private static SchemeTestKit kitFor(Function<Channel, Habit> habits) {
    return new SchemeTestKit() {
      @Override
      protected Scheme scheme() {
        return new Planted(habits);
      }
    };
  }
}
