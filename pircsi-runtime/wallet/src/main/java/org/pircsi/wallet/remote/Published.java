package org.pircsi.wallet.remote;

import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.trust.SignedVersion;

/**
 * What a server gives to every client alike. With a pinned publisher, nothing is returned that its
 * key has not signed.
 */
public final class Published {
  private static final int ATTEMPTS = 4;

  private final Link server;
  private final @Nullable Publisher pinned;

  /** The signature of the version that {@link #current} last returned. */
  private @Nullable SignedVersion latest;

  public Published(Link server, Optional<Publisher> pinned) {
    this.server = server;
    this.pinned = pinned.orElse(null);
  }

  /** The version that the server has now. */
  public Manifest current() {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Manifest manifest = Retries.run(server.endpoint(), () -> server.origin().manifest());
      try {
        latest = signatureOf(manifest);
        return manifest;
      } catch (StaleException updatedMeanwhile) {
        // The next manifest is that of the update.
      }
    }
    throw keepsChanging();
  }

  /** Refuses a version that the server offers unless it is of the wallet's own database. */
  public void requireSameDatabase(Manifest own, Manifest offered) {
    if (!own.id().equals(offered.id())) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          server.endpoint()
              + " has the database "
              + offered.id()
              + " and the wallet is for "
              + own.id()
              + "; the wallet is unchanged: name its own server, or if the database was packed"
              + " anew, sync with --replace");
    }
  }

  /** The version to follow when the server says that it has a later one than the wallet. */
  public long versionAfter(Manifest own, StaleException claim) {
    if (pinned == null) {
      return claim.currentVersion();
    }
    Manifest signed = current();
    requireSameDatabase(own, signed);
    return signed.version();
  }

  /** A version's records, which the stream checks against the manifest's digest. */
  public RecordStream records(Manifest version) {
    return new RecordStream(server.origin(), server.endpoint(), version);
  }

  /** A step towards the version that {@link #current} or {@link #versionAfter} last gave. */
  public Difference difference(Manifest from) {
    if (pinned != null && (latest == null || !latest.keepsDifference(from.version()))) {
      throw new PircsiException(
          Reason.SYNC_NEEDED,
          "the publisher's history does not reach back to version "
              + from.version()
              + "; sync again");
    }
    MessageDigest hash = Sha256.create();
    Difference difference =
        Retries.run(
            server.endpoint(),
            () -> {
              hash.reset();
              try (InputStream in = server.origin().difference(from)) {
                return Difference.read(new DigestInputStream(in, hash), from);
              }
            });
    if (latest != null && !latest.coversDifference(from.version(), hash.digest())) {
      throw unsigned("the difference from version " + from.version() + " has been altered");
    }
    return difference;
  }

  /** The attachments that lookups need. Which are asked for depends on the manifest alone. */
  public Attachments attachments(Manifest version) throws StaleException {
    if (version.kind() != Kind.TABLE) {
      return Attachments.NONE;
    }
    Optional<byte[]> columns = attachment(version, Attachments.COLUMNS);
    SignedVersion signed = signatureOf(version);
    if (signed != null && !signed.coversAttachment(Attachments.COLUMNS, columns)) {
      throw unsigned("the table's columns have been altered");
    }
    return columns.isEmpty()
        ? Attachments.NONE
        : Attachments.NONE.with(Attachments.COLUMNS, columns.get());
  }

  public PircsiException keepsChanging() {
    return new PircsiException(
        Reason.UNAVAILABLE,
        server.endpoint() + " keeps saying that the database has changed; try later");
  }

  /** The pinned key's signature of a version, or null if no key is pinned. */
  private @Nullable SignedVersion signatureOf(Manifest version) throws StaleException {
    if (pinned == null) {
      return null;
    }
    Optional<byte[]> bytes = attachment(version, Attachments.SIGNATURE);
    if (bytes.isEmpty()) {
      throw unsigned("version " + version.version() + " has no signature");
    }
    SignedVersion signed;
    try {
      signed = SignedVersion.read(bytes.get(), version, "the signature");
    } catch (PircsiException e) {
      boolean wrong = e.reason() == Reason.DAMAGED || e.reason() == Reason.FORMAT_TOO_OLD;
      throw wrong ? unsigned(e.getMessage()) : e;
    }
    if (!signed.publisher().equals(pinned)) {
      throw unsigned("version " + version.version() + " is signed by the " + signed.publisher());
    }
    return signed;
  }

  private Optional<byte[]> attachment(Manifest version, String name) throws StaleException {
    return Retries.run(server.endpoint(), () -> server.origin().attachment(version, name));
  }

  private PircsiException unsigned(String how) {
    return new PircsiException(
        Reason.WRONG_ANSWER,
        server.endpoint()
            + " does not serve what the pinned "
            + pinned
            + " signed ("
            + how
            + "); no hint was changed: use another mirror, or ask the publisher");
  }
}
