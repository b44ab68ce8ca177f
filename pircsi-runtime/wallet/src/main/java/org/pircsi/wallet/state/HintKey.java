package org.pircsi.wallet.state;

import java.security.SecureRandom;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.support.DenseFolder;
import org.pircsi.wallet.support.DenseSupports;
import org.pircsi.wallet.support.Folder;
import org.pircsi.wallet.support.SparseFolder;
import org.pircsi.wallet.support.SparseSupports;
import org.pircsi.wallet.support.Supports;

/**
 * A secret key, and the rule by which it expands to every hint's support and coefficients.
 *
 * @param expansion the rule's number, which wallets and helpers' requests carry
 * @param sparsity a hint holds one index in this many; 1 for dense hints
 */
@SuppressWarnings("ArrayRecordComponent") // Keys are never compared.
public record HintKey(byte[] secret, int expansion, int sparsity) {
  /** The rule of wallet format 1. */
  public static final int FIRST_EXPANSION = 0;

  /** The rule of new keys. Every rule up to this one is known. */
  public static final int NEWEST_EXPANSION = 0;

  /** A fresh key. No key serves two syncs, so no hint is ever made twice. */
  public static HintKey draw(int sparsity) {
    byte[] secret = new byte[HintRequest.KEY_LENGTH];
    new SecureRandom().nextBytes(secret);
    return new HintKey(secret, NEWEST_EXPANSION, sparsity);
  }

  public Supports newSupports() {
    return sparsity == 1 ? new DenseSupports(secret) : new SparseSupports(secret, sparsity);
  }

  public Folder newFolder(int recordLength) {
    return sparsity == 1
        ? new DenseFolder(secret, recordLength)
        : new SparseFolder(secret, sparsity, recordLength);
  }

  @Override
  public String toString() {
    return "HintKey[secret]";
  }
}
