package org.pircsi.wallet.state;

import java.security.SecureRandom;
import java.util.OptionalInt;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Profile;
import org.pircsi.wallet.support.DenseFolder;
import org.pircsi.wallet.support.DenseSupports;
import org.pircsi.wallet.support.Folder;
import org.pircsi.wallet.support.SparseFolder;
import org.pircsi.wallet.support.SparseSupports;
import org.pircsi.wallet.support.Supports;

/**
 * What a sync fixes for the life of its hints.
 *
 * @param endpoint where the wallet was synced from; only its URL is stored
 * @param askedLookups what the user asked for, which a top-up sizes by again
 * @param key expands to every support and coefficient
 */
@SuppressWarnings("ArrayRecordComponent") // Settings are never compared.
public record Settings(Endpoint endpoint, OptionalInt askedLookups, Sizing sizing, byte[] key) {
  public static final int KEY_LENGTH = 32;

  /** Settings with a fresh key. No key serves two syncs, so no hint is ever made twice. */
  public static Settings draw(
      Endpoint endpoint, Description database, Profile profile, OptionalInt askedLookups) {
    byte[] key = new byte[KEY_LENGTH];
    new SecureRandom().nextBytes(key);
    Sizing sizing =
        Sizing.of(profile, database.recordCount(), database.recordsPerKey(), askedLookups);
    return new Settings(endpoint, askedLookups, sizing, key);
  }

  public Supports newSupports() {
    return sizing.profile() == Profile.DENSE
        ? new DenseSupports(key)
        : new SparseSupports(key, sizing.sparsity());
  }

  public Folder newFolder(int recordLength) {
    return sizing.profile() == Profile.DENSE
        ? new DenseFolder(key, recordLength)
        : new SparseFolder(key, sizing.sparsity(), recordLength);
  }

  @Override
  public String toString() {
    return "Settings[secret]";
  }
}
