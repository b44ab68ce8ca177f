package org.pircsi.format.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.io.FileErrors;

/** The text form of keys, as RFC 7468 has it. Errors never quote the text, which may be secret. */
final class Pem {
  private static final int MAX_LENGTH = 1 << 20;
  private static final int LINE_LENGTH = 64;

  private Pem() {}

  static String encode(String label, byte[] der) {
    String body = Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'}).encodeToString(der);
    return begin(label) + "\n" + body + "\n" + end(label) + "\n";
  }

  /** A file's text. PEM is ASCII, so dropping zero bytes also reads what was saved as UTF-16. */
  static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_LENGTH), ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  static boolean has(String text, String label) {
    return text.contains(begin(label));
  }

  /** The bytes of the one block with a label, whatever text stands around it. */
  static Optional<byte[]> decode(String text, String label, String subject) {
    int start = text.indexOf(begin(label));
    if (start < 0) {
      return Optional.empty();
    }
    int end = text.indexOf(end(label), start + begin(label).length());
    if (end < 0) {
      throw PircsiException.invalid("%s is cut short: it lacks the line %s", subject, end(label));
    }
    if (text.indexOf(begin(label), end) >= 0) {
      throw PircsiException.invalid("%s holds several keys; keep one in a file", subject);
    }
    String body = text.substring(start + begin(label).length(), end);
    try {
      return Optional.of(Base64.getDecoder().decode(body.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw PircsiException.invalid("%s is damaged: its key is not Base64", subject);
    }
  }

  private static String begin(String label) {
    return "-----BEGIN " + label + "-----";
  }

  private static String end(String label) {
    return "-----END " + label + "-----";
  }
}
