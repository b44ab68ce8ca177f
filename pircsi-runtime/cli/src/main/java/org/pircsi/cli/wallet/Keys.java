package org.pircsi.cli.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Prompt;
import org.pircsi.store.source.LineList;

/** The three ways to give keys. */
final class Keys {
  private static final int MAX_FILE = 1 << 28;

  /** What Java puts in an argument for bytes that it cannot decode. */
  private static final char UNDECODABLE = 0xFFFD;

  private Keys() {}

  /**
   * The keys of the arguments and then those of a file. None at all must not read as "all found".
   */
  static List<byte[]> given(List<String> arguments, @Nullable Path file, Console console) {
    List<byte[]> keys = fromArguments(arguments);
    if (file != null) {
      keys.addAll(fromFile(file, console));
    }
    if (keys.isEmpty()) {
      throw PircsiException.invalid("no keys were given, so nothing was looked up");
    }
    return keys;
  }

  /** Spaces around a hash, as tools that print one leave them, are no part of it. */
  static List<String> asHashes(List<byte[]> keys) {
    return keys.stream().map(key -> new String(key, UTF_8).strip()).toList();
  }

  private static List<byte[]> fromArguments(List<String> arguments) {
    List<byte[]> keys = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.indexOf(UNDECODABLE) >= 0) {
        throw PircsiException.invalid(
            "key %d is not text in this locale's encoding, so it would be misread;"
                + " pass its exact bytes with --keys-from",
            keys.size() + 1);
      }
      keys.add(argument.getBytes(UTF_8));
    }
    return keys;
  }

  private static List<byte[]> fromFile(Path file, Console console) {
    LineList keys =
        file.toString().equals("-")
            ? LineList.read(console.in(), Path.of("standard input"), MAX_FILE)
            : LineList.read(file, MAX_FILE);
    long notUtf8 = keys.countNotUtf8();
    if (notUtf8 > 0) {
      console.note(
          "taking "
              + Amounts.count(notUtf8, "key")
              + " not in UTF-8 byte for byte; save the list as UTF-8 to match a database of text");
    }
    return keys.lines();
  }

  static byte[] fromPrompt(Console console) {
    if (!console.isTerminal(Console.Stream.IN)) {
      throw PircsiException.invalid(
          "there is nothing to look up; give keys, --index, or --keys-from - to read a pipe");
    }
    byte[] key = Prompt.hidden(console, "Key (not shown): ");
    if (key.length == 0) {
      throw PircsiException.invalid("no key was typed, so nothing was looked up");
    }
    if (!Arrays.equals(key, new String(key, UTF_8).getBytes(UTF_8))) {
      throw PircsiException.invalid(
          "this terminal does not send UTF-8, so the key would be misread;"
              + " pass its exact bytes with --keys-from");
    }
    return key;
  }
}
