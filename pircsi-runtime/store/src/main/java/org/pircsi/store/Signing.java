package org.pircsi.store;

import java.security.PrivateKey;
import java.util.Optional;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.trust.SignedVersion;
import org.pircsi.format.trust.SigningKeys;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.History;

/** The key that signs a version, if there is one. */
final class Signing {
  private final Optional<PrivateKey> key;
  private final Optional<Publisher> publisher;

  /** Refuses a key that cannot sign, before any work is done. */
  Signing(Optional<PrivateKey> key) {
    this.key = key;
    this.publisher = key.map(SigningKeys::publisherOf);
  }

  /** Who signed a stored version, after checking all that the signature covers but the records. */
  static Optional<Publisher> publisherOf(DatabaseFile file, String subject) {
    return SignedVersion.check(
        file.manifest(), file.attachments(), file.history().steps(), "the signature of " + subject);
  }

  Optional<Publisher> publisher() {
    return publisher;
  }

  /** A version's attachments with its signature, which covers all else and so comes last. */
  Attachments sign(Manifest manifest, Attachments others, History history) {
    return key.map(it -> SignedVersion.sign(it, manifest, others, history.steps()))
        .map(signature -> others.with(Attachments.SIGNATURE, signature))
        .orElse(others);
  }
}
