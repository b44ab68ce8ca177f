package org.pircsi.format.wire;

import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/** Queries of one length for a scheme's service, about one version, under a checksum. */
public final class SchemeRequest {
  private static final String MAGIC = "PIRL";
  private static final int FORMAT = 1;
  private static final int MAX_HEAD_LENGTH = 5 + 16 + 9 + 8;
  private static final int MAX_QUERIES = 64;
  private static final int BYTE_BUDGET = 1 << 22;

  private SchemeRequest() {}

  /** The most queries in one request: what fits in 4 MiB with its answers, and from 1 to 64. */
  public static int maxQueries(Service service) {
    long each = (long) service.queryLength() + service.answerLength();
    return (int) Math.max(1, Math.min(MAX_QUERIES, BYTE_BUDGET / each));
  }

  /** No request for this service is longer. */
  public static long maxLength(Service service) {
    long queryBytes = (long) maxQueries(service) * service.queryLength();
    return MAX_HEAD_LENGTH + 1 + queryBytes + Request.CHECK_LENGTH;
  }

  /**
   * The longest body that a server reads. It allows for a request that was made for another
   * version, with other sizes: its sender must hear that it is stale, since "too large" is final.
   */
  public static long bodyLimit(Service service) {
    return Math.max(BYTE_BUDGET + 64, 2 * maxLength(service));
  }

  /**
   * The bytes to send, for 1 to {@link #maxQueries} queries. The same arguments always give the
   * same bytes.
   *
   * @throws PircsiException PLUGIN if a query does not have the length that the service states
   */
  public static byte[] frame(Manifest version, Service service, List<byte[]> queries) {
    if (queries.isEmpty() || queries.size() > maxQueries(service)) {
      throw new IllegalArgumentException("a request has 1 to " + maxQueries(service) + " queries");
    }
    if (maxLength(service) > Limits.MAX_REQUEST_LENGTH) {
      throw PircsiException.invalid("the scheme's query does not fit in a request of 2 GiB");
    }
    int length = MAX_HEAD_LENGTH + 1 + queries.size() * service.queryLength();
    ByteWriter out = new ByteWriter(length + Request.CHECK_LENGTH).header(MAGIC, FORMAT);
    VersionTag.of(version).writeTo(out);
    out.varint(queries.size());
    for (byte[] query : queries) {
      if (query.length != service.queryLength()) {
        // A length that varies could show the demand, so it must not leave, nor be told.
        throw new PircsiException(
            Reason.PLUGIN,
            "the scheme made a query that does not have its " + service.queryLength() + " bytes");
      }
      out.bytes(query);
    }
    return out.seal(Request.CHECK_LENGTH).toByteArray();
  }

  /**
   * The version that a request claims to be about. The checksum is not checked.
   *
   * @throws PircsiException if the bytes do not start as a request does
   */
  public static VersionTag versionOf(byte[] bytes) {
    return readHead(new ByteReader(bytes, "the request"));
  }

  /**
   * The queries in untrusted bytes, which are checked against the version that the service answers.
   *
   * @throws PircsiException DAMAGED if the bytes are not as they were framed, INVALID_INPUT if they
   *     are but make no sense, REFUSED past the limit, or as {@link VersionTag#requireCurrent} does
   */
  public static List<byte[]> parse(byte[] bytes, Manifest version, Service service)
      throws StaleException {
    ByteReader in = new ByteReader(bytes, "the request").unseal(Request.CHECK_LENGTH);
    try {
      readHead(in).requireCurrent(version);
      long count = in.varint();
      Request.requireAtMost(count, maxQueries(service), "queries");
      if (count == 0 || in.remaining() != count * service.queryLength()) {
        throw PircsiException.invalid(
            "expected one or more queries of %d bytes each, and the request has %d in %d bytes;"
                + " client and server must have the same release of the scheme",
            service.queryLength(), count, in.remaining());
      }
      List<byte[]> queries = new ArrayList<>();
      while (in.remaining() > 0) {
        queries.add(in.bytes(service.queryLength()));
      }
      return queries;
    } catch (PircsiException e) {
      throw Request.asSendersFault(e);
    }
  }

  private static VersionTag readHead(ByteReader in) {
    in.header(MAGIC, FORMAT);
    return VersionTag.read(in);
  }
}
