package org.pircsi.audit;

import java.util.Arrays;
import org.pircsi.api.algebra.Query;

/** Where each index sits in one query, gathered in linear time for the {@link Feature}s. */
final class Placement {
  final Query query;

  // By index.
  final int[] appearances;
  final int[] firstTerm;
  final int[] lastTerm;
  final int[] firstCombination;
  final int[] lastCombination;

  // By combination.
  final int[] ones;
  final int[] likeFirst;
  final int[] repeated;
  final int[] descents;
  final int[] least;
  final int[] greatest;

  Placement(Query query) {
    this.query = query;
    appearances = new int[query.messageCount()];
    firstTerm = new int[query.messageCount()];
    lastTerm = new int[query.messageCount()];
    firstCombination = new int[query.messageCount()];
    lastCombination = new int[query.messageCount()];
    ones = new int[query.size()];
    likeFirst = new int[query.size()];
    repeated = new int[query.size()];
    descents = new int[query.size()];
    least = new int[query.size()];
    greatest = new int[query.size()];
    Arrays.fill(least, Integer.MAX_VALUE);
    for (int c = 0; c < query.size(); c++) {
      for (int term = query.start(c); term < query.end(c); term++) {
        note(c, term);
      }
    }
    for (int c = 0; c < query.size(); c++) {
      for (int term = query.start(c); term < query.end(c); term++) {
        repeated[c] += appearances[query.index(term)] > 1 ? 1 : 0;
      }
    }
  }

  int size(int combination) {
    return query.end(combination) - query.start(combination);
  }

  private void note(int c, int term) {
    int index = query.index(term);
    if (appearances[index]++ == 0) {
      firstTerm[index] = term;
      firstCombination[index] = c;
    }
    lastTerm[index] = term;
    lastCombination[index] = c;
    int coefficient = query.coefficient(term);
    ones[c] += coefficient == 1 ? 1 : 0;
    likeFirst[c] += coefficient == query.coefficient(query.start(c)) ? 1 : 0;
    descents[c] += term > query.start(c) && index < query.index(term - 1) ? 1 : 0;
    least[c] = Math.min(least[c], index);
    greatest[c] = Math.max(greatest[c], index);
  }
}
