package org.pircsi.audit;

import java.util.List;
import java.util.stream.Stream;

/**
 * A way to sort the indices of any query into a few classes, fixed before any query is seen. A rule
 * sees the query and never the demand.
 *
 * @param classes each class in words, to follow "the indices"
 * @param ofAbsent whether the rule also applies to indices that the query lacks
 */
record Feature(List<String> classes, boolean ofAbsent, Rule rule) {
  interface Rule {
    int classOf(Placement in, int index);
  }

  private static final String[] POSITIONS = {
    "first",
    "last",
    "second",
    "in the first quarter",
    "in the second quarter",
    "in the third quarter",
    "in the last quarter"
  };
  private static final String[] SHARES = {"none", "all", "one", "under half", "half or more"};

  static final List<Feature> ALL =
      List.of(
          new Feature(
              words("that appear %s", "nowhere", "once", "twice", "3 times", "4 times or more"),
              true,
              (in, i) -> Math.min(4, in.appearances[i])),
          new Feature(
              words("that come %s, counting on from the query's first index", POSITIONS),
              true,
              Feature::distanceFromFirstIndex),
          new Feature(
              words("whose parity is %s that of the query's first coefficient", "like", "unlike"),
              true,
              (in, i) -> in.query.termCount() == 0 ? 0 : (i + in.query.coefficient(0)) % 2),
          present(
              words("whose first combination comes %s", POSITIONS),
              (in, i) -> position(in.firstCombination[i], in.query.size())),
          present(
              words("whose last combination comes %s", POSITIONS),
              (in, i) -> position(in.lastCombination[i], in.query.size())),
          present(
              words("that come %s in their first combination", POSITIONS),
              (in, i) -> place(in, in.firstCombination[i], in.firstTerm[i])),
          present(
              words("that come %s in their last combination", POSITIONS),
              (in, i) -> place(in, in.lastCombination[i], in.lastTerm[i])),
          present(
              words("that are %s in their combination", "least", "greatest", "in between"),
              Feature::rank),
          present(
              words("whose combination has %s size", "under average", "average", "over average"),
              (in, i) -> {
                long scaled = (long) in.size(in.firstCombination[i]) * in.query.size();
                return 1 + Long.signum(scaled - in.query.termCount());
              }),
          present(
              words("whose coefficient is %s", "1", "q-1", "2", "another odd", "another even"),
              Feature::coefficient),
          present(
              words("with %s", "one term", "equal coefficients", "unequal coefficients"),
              Feature::agreement),
          present(
              words("in whose combination %s of the coefficients are 1", SHARES),
              (in, i) -> share(in, i, in.ones)),
          present(
              words("in whose combination %s of the coefficients equal the first", SHARES),
              (in, i) -> share(in, i, in.likeFirst)),
          present(
              words("in whose combination %s of the indices appear elsewhere too", SHARES),
              (in, i) -> share(in, i, in.repeated)),
          present(
              words("in whose combination %s of the indices follow a greater one", SHARES),
              (in, i) -> share(in, i, in.descents)));

  private static Feature present(List<String> classes, Rule rule) {
    return new Feature(classes, false, rule);
  }

  private static List<String> words(String pattern, String... values) {
    return Stream.of(values).map(pattern::formatted).toList();
  }

  private static int position(int at, int count) {
    if (at == 0 || at == count - 1) {
      return at == 0 ? 0 : 1;
    }
    return at == 1 ? 2 : 3 + 4 * at / count;
  }

  private static int place(Placement in, int combination, int term) {
    return position(term - in.query.start(combination), in.size(combination));
  }

  private static int distanceFromFirstIndex(Placement in, int index) {
    int distance = index - (in.query.termCount() == 0 ? 0 : in.query.index(0));
    int count = in.query.messageCount();
    return position(distance < 0 ? distance + count : distance, count);
  }

  private static int rank(Placement in, int index) {
    int combination = in.firstCombination[index];
    if (index == in.least[combination]) {
      return 0;
    }
    return index == in.greatest[combination] ? 1 : 2;
  }

  private static int coefficient(Placement in, int index) {
    int value = in.query.coefficient(in.firstTerm[index]);
    if (value == 1 || value == in.query.field().order() - 1) {
      return value == 1 ? 0 : 1;
    }
    return value == 2 ? 2 : 4 - value % 2;
  }

  private static int agreement(Placement in, int index) {
    if (in.appearances[index] == 1) {
      return 0;
    }
    int first = in.query.coefficient(in.firstTerm[index]);
    return first == in.query.coefficient(in.lastTerm[index]) ? 1 : 2;
  }

  private static int share(Placement in, int index, int[] counts) {
    int combination = in.firstCombination[index];
    int count = counts[combination];
    int size = in.size(combination);
    if (count == 0 || count == size) {
      return count == 0 ? 0 : 1;
    }
    if (count == 1) {
      return 2;
    }
    return 2 * count < size ? 3 : 4;
  }
}
