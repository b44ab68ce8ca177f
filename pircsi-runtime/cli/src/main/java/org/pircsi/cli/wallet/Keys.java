package org.pircsi.cli.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.Prompt;
import org.pircsi.cli.frame.TextFiles;
import org.pircsi.format.io.FileErrors;

/** The three ways to give keys. */
final class Keys {
  private static final int MAX_FILE = 1 << 28;

  /** What Java puts in an argument for bytes that it cannot decode. */
  private static final char UNDECODABLE = 0xFFFD;

  private Keys() {}

  static List<byte[]> fromArguments(List<String> arguments) {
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

  static List<byte[]> fromFile(Path file, Console console) {
    try {
      if (file.toString().equals("-")) {
        return TextFiles.lines(console.in(), "standard input", MAX_FILE);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return TextFiles.lines(in, file.toString(), MAX_FILE);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  static byte[] fromPrompt(Console console) {
    byte[] key = Prompt.hidden(console, "Key (not shown): ");
    if (key.length == 0) {
      throw PircsiException.invalid("no key was typed, so nothing was looked up");
    }
    return key;
  }
}
