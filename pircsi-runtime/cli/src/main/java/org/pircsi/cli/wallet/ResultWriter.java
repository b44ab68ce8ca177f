package org.pircsi.cli.wallet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.OutputFile;

/**
 * Writes what {@code get} found, and gives its exit code.
 *
 * @param hideKey whether the key was typed unseen and the output would show it
 */
record ResultWriter(Console console, OutputFile out, boolean json, boolean hideKey) {
  private static final byte[] LINE_END = {'\n'};

  ExitCode writeRecords(int[] indices, List<byte[]> records) {
    JsonLines lines = json ? jsonLines() : null;
    for (int i = 0; i < indices.length; i++) {
      out.write(lines == null ? records.get(i) : lines.of(indices[i], records.get(i)));
    }
    out.commit();
    return ExitCode.SUCCESS;
  }

  ExitCode writeKeys(List<KeyResult> results, Kind kind) {
    int absent = 0;
    for (KeyResult result : results) {
      absent += result.found() ? 0 : 1;
    }
    if (json) {
      JsonLines lines = jsonLines();
      results.forEach(result -> out.write(lines.of(result)));
      out.commit();
    } else if (absent == 0 && hideKey && kind == Kind.SET) {
      // The value in a set is the key itself.
      noteFound(results.get(0));
    } else {
      for (KeyResult result : results) {
        writeValues(result, kind);
      }
      // Finding nothing must not wipe the file that -o names.
      if (absent < results.size()) {
        out.commit();
      }
      noteAbsent(absent, results.size());
    }
    return absent == 0 ? ExitCode.SUCCESS : ExitCode.NEGATIVE;
  }

  private void writeValues(KeyResult result, Kind kind) {
    for (byte[] value : result.values()) {
      out.write(value);
      if (result.count().isPresent()) {
        out.write(("\t" + result.count().getAsLong()).getBytes(US_ASCII));
      }
      if (kind != Kind.FILES) {
        out.write(LINE_END);
      }
    }
  }

  private void noteFound(KeyResult result) {
    console.note(
        result.count().isPresent()
            ? "found, seen " + Amounts.count(result.count().getAsLong(), "time")
            : "found");
  }

  private void noteAbsent(int absent, int asked) {
    if (absent > 0) {
      console.note(
          asked == 1
              ? "not found"
              : "not found: " + Amounts.count(absent) + " of " + Amounts.count(asked, "key"));
    }
  }

  private JsonLines jsonLines() {
    return new JsonLines(console.isTerminal(Console.Stream.OUT));
  }
}
