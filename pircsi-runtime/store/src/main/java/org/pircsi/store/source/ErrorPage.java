package org.pircsi.store.source;

import java.util.Locale;
import java.util.regex.Pattern;
import org.pircsi.api.error.PircsiException;

/** Knows what a failed download leaves in place of a list. It would pack as a few useless keys. */
public final class ErrorPage {
  /** How much of a file's start is looked at. */
  public static final int HEAD_LENGTH = 4096;

  private static final String REASON =
      "(bad request|unauthorized|forbidden|access denied|(page |file )?not found|too many requests"
          + "|internal server error|bad gateway|service (temporarily )?unavailable"
          + "|gateway time-?out|rate limit exceeded)";

  private static final Pattern MARKUP =
      Pattern.compile(
          "(?is)\\s*+(<\\?xml[^>]*+>\\s*+)?(<!--.*?-->\\s*+){0,9}"
              + "<(!doctype\\s++html|(html|head|body|title|meta|h1|center|error)[\\s>])");
  private static final Pattern HEADERS = Pattern.compile("HTTP/[0-9.]++ [0-9]{3}\\b");
  private static final Pattern LFS_POINTER = Pattern.compile("version https://git-lfs\\.");

  /** A whole file of one line. A single word counts only with its status. */
  private static final Pattern STATUS =
      Pattern.compile(
          "(?i)((error:? )?[45][0-9]{2}[-:. ]++"
              + REASON
              + ".*|(?=\\S++ )"
              + REASON
              + "\\.?|error code: [0-9]++|upstream connect error.*|no healthy upstream)");

  private static final Pattern JSON_ERROR =
      Pattern.compile(
          "(?is)\\{\\s*+(\"(errors?|message|detail)\"\\s*+:"
              + "|(?=.*\"(error|message|detail|title)\")"
              + ".*?\"(status|status_?code|code|success|ok)\"\\s*+:\\s*+"
              + "(\"?[45][0-9]{2}\\b|\"error\"|false))");

  private ErrorPage() {}

  /**
   * {@return whether a file that starts so is a web page}
   *
   * @param head the file's first bytes as text
   */
  public static boolean isMarkup(String head) {
    return MARKUP.matcher(head).lookingAt();
  }

  /** A JSON object with the table's key column, if there is one, is a row whatever else it has. */
  static void refuse(TextFile text, String keyColumn) {
    String head = text.head(HEAD_LENGTH);
    String whole = text.bytes().peek(HEAD_LENGTH).length < HEAD_LENGTH ? head.strip() : "";
    String what;
    if (isMarkup(head)) {
      what = "an HTML or XML page";
    } else if (HEADERS.matcher(head).lookingAt()) {
      what = "an HTTP reply with its headers";
    } else if (LFS_POINTER.matcher(head).lookingAt()) {
      what = "a Git LFS pointer";
    } else if (STATUS.matcher(whole).matches() || isJsonError(whole, keyColumn)) {
      what = "a server's error message";
    } else {
      return;
    }
    throw PircsiException.invalid(
        "%s is %s, as a failed download leaves: it starts with %s; fetch it again, or if that"
            + " really is data, put another line first",
        text.label(), what, Quoted.of(head.strip().lines().findFirst().orElse("")));
  }

  private static boolean isJsonError(String whole, String keyColumn) {
    String keyField = '"' + keyColumn.toLowerCase(Locale.ROOT) + '"';
    return JSON_ERROR.matcher(whole).lookingAt()
        && !whole.contains("}\n{")
        && (keyColumn.isEmpty() || !whole.toLowerCase(Locale.ROOT).contains(keyField));
  }
}
