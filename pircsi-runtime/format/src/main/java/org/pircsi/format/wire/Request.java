package org.pircsi.format.wire;

import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/** A batch of encoded queries about one version of a database, under a checksum. */
public final class Request {
  static final int CHECK_LENGTH = 16;

  private static final String MAGIC = "PIRQ";
  private static final int FORMAT = 1;

  private final byte[] bytes;
  private final int[] starts;
  private final int[] ends;
  private long terms;
  private long rows;

  private Request(byte[] bytes, int queryCount) {
    this.bytes = bytes;
    this.starts = new int[queryCount];
    this.ends = new int[queryCount];
  }

  /** The bytes to send. The same arguments always give the same bytes. */
  public static byte[] frame(Manifest manifest, List<byte[]> encodedQueries) {
    long length = 64;
    for (byte[] query : encodedQueries) {
      length += 5L + query.length;
    }
    if (length > Limits.MAX_REQUEST_LENGTH) {
      throw PircsiException.invalid("the queries do not fit in a request of 2 GiB; send fewer");
    }
    ByteWriter out = new ByteWriter((int) length).header(MAGIC, FORMAT);
    VersionTag.of(manifest).writeTo(out);
    out.varint(encodedQueries.size());
    for (byte[] query : encodedQueries) {
      out.sized(query);
    }
    return out.seal(CHECK_LENGTH).toByteArray();
  }

  /**
   * Checks untrusted bytes against the version that is served and its {@link Limits}, from the
   * headers alone. The terms are checked as they are evaluated.
   *
   * @throws PircsiException DAMAGED if the bytes are not as they were framed, INVALID_INPUT if they
   *     are but make no sense, REFUSED past a limit, or as {@link VersionTag#requireCurrent} does
   */
  public static Request parse(byte[] bytes, Manifest current) throws StaleException {
    ByteReader in = new ByteReader(bytes, "the request");
    // The checksum comes first, so that a damaged format version is seen as damage.
    in.unseal(CHECK_LENGTH);
    try {
      in.header(MAGIC, FORMAT);
      VersionTag.read(in).requireCurrent(current);
      long queryCount = in.varint();
      requireAtMost(queryCount, Limits.MAX_QUERIES, "queries");
      Request request = new Request(bytes, (int) queryCount);
      int end = bytes.length - CHECK_LENGTH;
      request.findQueries(new BitReader(bytes, end - in.remaining(), end), current);
      return request;
    } catch (PircsiException e) {
      throw asSendersFault(e);
    }
  }

  /** Under a good checksum, nonsense is no accident of the network, and a retry will not help. */
  static PircsiException asSendersFault(PircsiException e) {
    return e.reason() == Reason.DAMAGED
        ? new PircsiException(Reason.INVALID_INPUT, e.getMessage(), e)
        : e;
  }

  private void findQueries(BitReader in, Manifest current) {
    for (int number = 0; number < starts.length; number++) {
      int length = in.count("length", 0, in.remainingBits() / 8);
      starts[number] = in.offset();
      in.skip(8L * length);
      ends[number] = in.offset();
      QueryReader query = query(number);
      if (query.messageCount > current.recordCount()) {
        throw PircsiException.invalid(
            "a query is about %d records, and the database has %d",
            query.messageCount, current.recordCount());
      }
      terms += query.termsLeft();
      rows += query.rowsLeft();
    }
    in.expectEnd();
    Limits limits = new Limits(current);
    requireAtMost(terms, limits.maxTerms(), "terms");
    requireAtMost(rows, limits.maxRows(), "combinations");
  }

  static void requireAtMost(long count, long limit, String what) {
    if (count > limit) {
      throw new PircsiException(
          Reason.REFUSED,
          "the request has " + count + " " + what + ", and the limit is " + limit + "; send fewer");
    }
  }

  public int queryCount() {
    return starts.length;
  }

  /** The order of a query's field. */
  public int fieldOrder(int query) {
    return query(query).fieldOrder;
  }

  /** The number of records that answering reads. */
  public long termCount() {
    return terms;
  }

  /** The number of rows in the reply. */
  public long rowCount() {
    return rows;
  }

  QueryReader query(int number) {
    return new QueryReader(bytes, starts[number], ends[number]);
  }

  byte[] bytes() {
    return bytes;
  }
}
