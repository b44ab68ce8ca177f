package org.pircsi.cli.database;

import org.pircsi.api.Description;
import org.pircsi.cli.frame.Amounts;

/** What a database holds, in a few words. */
final class Contents {
  private Contents() {}

  static String of(Description database) {
    String records =
        Amounts.count(database.recordCount(), "record")
            + " of "
            + Amounts.bytes(database.recordLength());
    return switch (database.kind()) {
      case RECORDS -> records;
      case FILES -> Amounts.count(database.keyCount(), "file") + " as " + records;
      default -> Amounts.count(database.keyCount(), "key") + " as " + records;
    };
  }
}
