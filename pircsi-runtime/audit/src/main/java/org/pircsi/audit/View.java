package org.pircsi.audit;

import org.pircsi.api.algebra.Query;
import org.pircsi.api.protocol.Setting;

/**
 * A query as a compact map key, with its order, and with or without its coefficients. Each term is
 * its index plus 1 and perhaps its coefficient; a 0 ends a combination.
 */
record View(Setting setting, boolean withCoefficients) {
  static final int MOST_MESSAGES = Character.MAX_VALUE;

  String key(Query query) {
    char[] key = new char[query.termCount() * (withCoefficients ? 2 : 1) + query.size()];
    for (int c = 0, at = 0; c < query.size(); c++, at++) {
      for (int term = query.start(c); term < query.end(c); term++) {
        key[at++] = (char) (query.index(term) + 1);
        if (withCoefficients) {
          key[at++] = (char) query.coefficient(term);
        }
      }
    }
    return new String(key);
  }

  Query query(String key) {
    Query.Builder query = Query.builder(setting.field(), setting.messageCount());
    for (int at = 0; at < key.length(); ) {
      int index = key.charAt(at++) - 1;
      if (index < 0) {
        query.endCombination();
      } else {
        query.add(index, withCoefficients ? key.charAt(at++) : 1);
      }
    }
    return query.build();
  }
}
