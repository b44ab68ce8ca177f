package org.pircsi.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;
import java.util.Optional;

/** Users' text, made safe to print. */
public final class Text {
  private static final HexFormat HEX = HexFormat.of();

  private Text() {}

  /** Text as one line that cannot command a terminal or forge a line of a log. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      append(safe, text.charAt(i));
    }
    return safe.toString();
  }

  /** Any bytes as text that keeps its lines and tabs, and cannot command a terminal. */
  static String forTerminal(byte[] bytes) {
    StringBuilder safe = new StringBuilder();
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    while (in.hasRemaining()) {
      boolean malformed = decoder.decode(in, decoded.clear(), true).isError();
      for (decoded.flip(); decoded.hasRemaining(); ) {
        char c = decoded.get();
        boolean lineEnd = c == '\r' && decoded.hasRemaining() && decoded.charAt(0) == '\n';
        if (c == '\n' || c == '\t' || lineEnd) {
          safe.append(c);
        } else {
          append(safe, c);
        }
      }
      if (malformed) {
        safe.append("\\x").append(HEX.toHexDigits(in.get()));
      }
    }
    return safe.toString();
  }

  private static void append(StringBuilder safe, char c) {
    if (c == '\n' || c == '\r' || c == '\t') {
      safe.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
    } else if (isCommand(c)) {
      safe.append(c < 0x80 ? "\\x" + HEX.toHexDigits((byte) c) : "\\u" + HEX.toHexDigits(c));
    } else {
      safe.append(c);
    }
  }

  /** Control characters, line separators, and the marks that reorder the text around them. */
  private static boolean isCommand(char c) {
    return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c < 0x206A);
  }

  /** The text of some bytes, if they are UTF-8. */
  public static Optional<String> utf8(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
