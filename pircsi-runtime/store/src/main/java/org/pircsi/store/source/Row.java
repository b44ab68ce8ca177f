package org.pircsi.store.source;

import java.util.ArrayList;
import java.util.List;

/** The fields of one row of a delimited table, and the line on which it starts. */
record Row(long line, List<String> fields) {
  int width() {
    return fields.size();
  }

  /** The width without the empty columns that spreadsheets add on the right. */
  int usedWidth() {
    int width = fields.size();
    while (width > 0 && fields.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  boolean isBlank() {
    return usedWidth() == 0;
  }

  boolean isComment() {
    return !fields.isEmpty() && fields.get(0).startsWith("#");
  }

  /** The row without the mark that makes a header a comment, as in {@code # id,url}. */
  Row uncommented() {
    if (!isComment()) {
      return this;
    }
    List<String> names = new ArrayList<>(fields);
    names.set(0, names.get(0).replaceFirst("^#++\\s*+", "").replaceFirst("^\"(.*)\"$", "$1"));
    return new Row(line, names);
  }

  long filledFields() {
    return fields.stream().filter(field -> !field.isBlank()).count();
  }
}
