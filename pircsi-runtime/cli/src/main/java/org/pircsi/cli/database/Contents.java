package org.pircsi.cli.database;

import org.pircsi.api.Description;
import org.pircsi.cli.frame.Text;

/** What a database holds, in a few words. */
final class Contents {
  private Contents() {}

  static String of(Description database) {
    String records =
        Text.count(database.recordCount(), "record") + " of " + Text.bytes(database.recordLength());
    return switch (database.kind()) {
      case RECORDS -> records;
      case FILES -> Text.count(database.keyCount(), "file") + " as " + records;
      default -> Text.count(database.keyCount(), "key") + " as " + records;
    };
  }
}
