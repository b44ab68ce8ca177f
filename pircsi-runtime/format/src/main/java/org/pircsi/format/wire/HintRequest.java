package org.pircsi.format.wire;

import java.util.Arrays;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/**
 * What a wallet asks of its helper: the values of a range of hints, and perhaps every record's tag.
 *
 * @param version the version whose records are combined
 * @param key the wallet's key, as secret as its lookups
 * @param expansion the number of the rule by which the key expands
 * @param sparsity a hint holds one index in this many; 1 for dense hints
 * @param first the number of the first hint
 * @param count how many hints
 * @param tags whether tags are wanted too
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record HintRequest(
    Manifest version, byte[] key, int expansion, int sparsity, int first, int count, boolean tags) {
  public static final int KEY_LENGTH = 32;
  public static final int MAX_SPARSITY = 1 << 16;

  /** Hint numbers are less than this. */
  public static final int MAX_NUMBER = 1 << 30;

  /** What the heap holds for a hint besides its value. */
  public static final int HINT_OVERHEAD = 64;

  private static final String MAGIC = "PIRH";
  private static final int FORMAT = 1;
  private static final int MAX_USES_OF_A_RECORD = 64;
  private static final int MAX_HINT_BYTES = 1 << 27;

  /** The most hints in one request, which bounds a helper's time and its memory. */
  public static int maxCount(Manifest version, int sparsity) {
    int fitting = Math.max(1, MAX_HINT_BYTES / (version.recordLength() + HINT_OVERHEAD));
    return Math.min(MAX_USES_OF_A_RECORD * sparsity, fitting);
  }

  /** The bytes to send. */
  public byte[] frame() {
    ByteWriter out = new ByteWriter().header(MAGIC, FORMAT);
    VersionTag.of(version).writeTo(out);
    out.bytes(hashOf(version)).bytes(key).u8(expansion);
    out.varint(sparsity).varint(first).varint(count).u8(tags ? 1 : 0);
    return out.seal(Request.CHECK_LENGTH).toByteArray();
  }

  /**
   * Checks untrusted bytes against the version that is served.
   *
   * @throws PircsiException as {@link Request#parse} does
   */
  public static HintRequest parse(byte[] bytes, Manifest current) throws StaleException {
    ByteReader in = new ByteReader(bytes, "the request").unseal(Request.CHECK_LENGTH);
    try {
      in.header(MAGIC, FORMAT);
      VersionTag.read(in).requireCurrent(current);
      if (!Arrays.equals(in.bytes(Sha256.LENGTH), hashOf(current))) {
        throw new PircsiException(
            Reason.WRONG_DATABASE, "version " + current.version() + " has another manifest there");
      }
      byte[] key = in.bytes(KEY_LENGTH);
      int expansion = in.u8();
      int sparsity = in.count("sparsity", 1, MAX_SPARSITY);
      int first = in.count("first hint", 0, MAX_NUMBER - 1);
      int count = in.count("number of hints", 1, MAX_NUMBER - first);
      boolean tags = in.count("wish for tags", 0, 1) == 1;
      in.expectEnd();
      Request.requireAtMost(count, maxCount(current, sparsity), "hints");
      return new HintRequest(current, key, expansion, sparsity, first, count, tags);
    } catch (PircsiException e) {
      throw Request.asSendersFault(e);
    }
  }

  private static byte[] hashOf(Manifest version) {
    byte[] encoded = version.encode();
    return Sha256.of(encoded, 0, encoded.length);
  }

  @Override
  public String toString() {
    return "HintRequest[secret]";
  }
}
