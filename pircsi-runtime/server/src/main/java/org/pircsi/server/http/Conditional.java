package org.pircsi.server.http;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.pircsi.format.wire.Refusal;
import org.pircsi.server.backend.Content;

/**
 * Sends a body that has an entity tag, under the conditions and ranges of RFC 9110. Conditions on
 * dates do not apply, as nothing here has one. Jetty's list parser throws on a weak tag.
 */
final class Conditional {
  private static final Pattern ENTITY_TAG = Pattern.compile("(W/)?(\"[^\"]*+\")");
  private static final Pattern ONE_RANGE =
      Pattern.compile("bytes=[ \\t]*([0-9]{0,40})-([0-9]{0,40})", Pattern.CASE_INSENSITIVE);

  private Conditional() {}

  static void send(Exchange exchange, String mediaType, Content content, String tag)
      throws Refused {
    String etag = "\"" + tag + "\"";
    HttpFields asked = exchange.request().getHeaders();
    HttpFields.Mutable headers = exchange.headers();
    headers.put(HttpHeader.ETAG, etag).put(HttpHeader.ACCEPT_RANGES, "bytes");
    List<String> required = asked.getValuesList(HttpHeader.IF_MATCH);
    if (!required.isEmpty() && !names(required, etag, false)) {
      exchange.status(HttpStatus.PRECONDITION_FAILED_412);
      headers.put(HttpHeader.CACHE_CONTROL, "no-store");
      exchange.sendHead();
      return;
    }
    if (names(asked.getValuesList(HttpHeader.IF_NONE_MATCH), etag, true)) {
      exchange.status(HttpStatus.NOT_MODIFIED_304);
      headers.put(HttpHeader.CONTENT_LENGTH, content.length());
      exchange.sendHead();
      return;
    }
    ByteRange range = range(exchange, etag, content.length());
    Pieces pieces = Pieces.of(content.buffers(range.first(), range.getLength()));
    Pump.send(exchange, mediaType, pieces, range.getLength(), Runnable::run);
  }

  private static boolean names(List<String> lists, String etag, boolean weakWillDo) {
    return lists.stream()
        .anyMatch(
            list ->
                list.strip().equals("*")
                    || ENTITY_TAG
                        .matcher(list)
                        .results()
                        .anyMatch(
                            tag ->
                                tag.group(2).equals(etag) && (weakWillDo || tag.group(1) == null)));
  }

  /** HTTP lets a server ignore a Range, and we do for any but a single range of bytes. */
  private static ByteRange range(Exchange exchange, String etag, long length) throws Refused {
    HttpFields asked = exchange.request().getHeaders();
    Matcher wanted = ONE_RANGE.matcher(String.join(",", asked.getValuesList(HttpHeader.RANGE)));
    String condition = asked.get(HttpHeader.IF_RANGE);
    if (!wanted.matches()
        || (wanted.group(1) + wanted.group(2)).isEmpty()
        || (condition != null && !condition.equals(etag))) {
      return new ByteRange(0, length - 1);
    }
    boolean suffix = wanted.group(1).isEmpty();
    long first =
        suffix ? length - atMost(wanted.group(2), length) : atMost(wanted.group(1), length);
    long last =
        suffix || wanted.group(2).isEmpty() ? length - 1 : atMost(wanted.group(2), length - 1);
    if (first > last) {
      exchange.headers().put(HttpHeader.CONTENT_RANGE, "bytes */" + length);
      throw new Refused(Refusal.BAD_RANGE, "the range lies outside the " + length + " bytes");
    }
    ByteRange range = new ByteRange(first, last);
    exchange.status(HttpStatus.PARTIAL_CONTENT_206);
    exchange.headers().put(HttpHeader.CONTENT_RANGE, range.toHeaderValue(length));
    return range;
  }

  private static long atMost(String digits, long most) {
    return new BigInteger(digits).min(BigInteger.valueOf(most)).longValue();
  }
}
