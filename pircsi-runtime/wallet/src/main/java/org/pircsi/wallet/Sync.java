package org.pircsi.wallet;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.disk.WalletFile.Summary;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.make.HintPass;
import org.pircsi.wallet.remote.Helper;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.remote.Published;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.verify.Tags;

/**
 * Draws a key and makes a full set of hints, from the server's stream or through a helper. What the
 * options leave open is taken from the wallet that this one replaces.
 */
final class Sync {
  private static final int ATTEMPTS = 4;

  private final Link server;
  private final WalletOptions options;
  private final Optional<Summary> previous;
  private final Trust trust;
  private final Published published;
  private final @Nullable Helper helper;

  Sync(Link server, WalletOptions options, Optional<Summary> previous) {
    this.server = server;
    this.options = options;
    this.previous = previous;
    this.trust =
        (previous.isEmpty() ? Trust.DEFAULT : previous.get().setup().trust()).with(options);
    this.published = new Published(server, trust.publisher());
    this.helper = helperOf(trust, server, options);
  }

  static @Nullable Helper helperOf(Trust trust, Link server, WalletOptions options) {
    return trust.helper().isEmpty()
        ? null
        : new Helper(options.helperEndpoint(trust.helper().get()), server, options.listener());
  }

  /** Syncs a wallet that will remember an endpoint. */
  WalletState run(Endpoint remembered) {
    Manifest manifest = published.current();
    for (int attempt = 1; ; attempt++) {
      if (previous.isPresent() && !options.replace()) {
        requireNoStepBack(previous.get().manifest(), manifest);
      }
      try {
        return make(setUp(remembered, manifest), manifest);
      } catch (StaleException stale) {
        Manifest next = published.current();
        if (helper != null && next.version() == manifest.version()) {
          throw new PircsiException(Reason.UNAVAILABLE, helper.aheadOf(manifest, stale), stale);
        }
        if (attempt == ATTEMPTS) {
          throw new PircsiException(
              Reason.UNAVAILABLE,
              "the database changed during each of " + ATTEMPTS + " syncs; try later",
              stale);
        }
        manifest = next;
      }
    }
  }

  private void requireNoStepBack(Manifest own, Manifest offered) {
    published.requireSameDatabase(own, offered);
    if (offered.version() < own.version()) {
      throw new PircsiException(
          Reason.UNAVAILABLE,
          server.endpoint()
              + " has version "
              + offered.version()
              + ", older than the wallet's version "
              + own.version()
              + "; the wallet is unchanged: wait until that server is updated, or to go back on"
              + " purpose, sync with --replace");
    }
  }

  private WalletSetup setUp(Endpoint remembered, Manifest manifest) {
    Optional<WalletSetup> old = previous.map(Summary::setup);
    Optional<Profile> oldProfile = old.map(setup -> setup.sizing().profile());
    Profile profile = options.profile().or(() -> oldProfile).orElse(Profile.SPARSE);
    OptionalInt lookups = options.lookups();
    if (lookups.isEmpty() && old.isPresent() && oldProfile.equals(Optional.of(profile))) {
      lookups = old.get().askedLookups();
    }
    Sizing sizing = Sizing.of(profile, manifest.recordCount(), manifest.recordsPerKey(), lookups);
    return new WalletSetup(remembered, lookups, sizing, HintKey.draw(sizing.sparsity()), trust);
  }

  private WalletState make(WalletSetup setup, Manifest manifest) throws StaleException {
    int count = setup.sizing().hintCount();
    boolean verified = trust.askedVerification().orElse(verifiesByDefault(setup, manifest));
    if (!verified && trust.publisher().isPresent()) {
      options
          .listener()
          .warning("without --verify, the signature covers the hints and not the server's answers");
    }
    requireHeap(count, manifest.recordLength(), verified ? manifest.recordCount() : 0);
    Attachments attachments = published.attachments(manifest);
    long[] tags = verified ? new long[manifest.recordCount()] : null;
    options.listener().syncing(0, manifest.shape().byteCount());
    List<Hint> hints =
        helper == null
            ? stream(manifest, setup.key(), count, tags)
            : helper.make(manifest, setup.key(), 0, count, tags);
    Tags kept = tags == null ? null : new Tags(setup.key().secret(), tags);
    WalletState state = new WalletState(setup, manifest, new HintPool(hints), count, kept);
    state.keep(attachments);
    return state;
  }

  /**
   * Only tags carry a signature on to a mirror's answers. And a server must not be able to take
   * them away by offering sizes at which they are dear.
   */
  private boolean verifiesByDefault(WalletSetup setup, Manifest manifest) {
    return trust.publisher().isPresent()
        || previous.filter(Summary::hasTags).isPresent()
        || setup.sizing().tagsAreCheap(manifest.recordCount(), manifest.recordLength());
  }

  private List<Hint> stream(Manifest manifest, HintKey key, int hintCount, long @Nullable [] tags)
      throws StaleException {
    int length = manifest.recordLength();
    HintPass pass = new HintPass(key, 0, hintCount, length, tags != null);
    try (RecordStream records = published.records(manifest)) {
      pass.fold(
          (first, count, buffer) -> {
            records.read(buffer, count);
            options
                .listener()
                .syncing((long) (first + count) * length, manifest.shape().byteCount());
          },
          0,
          manifest.recordCount(),
          LongBuffer.wrap(tags == null ? new long[0] : tags));
    }
    return Arrays.asList(pass.hints());
  }

  /** The sizes come from the server, so they are checked before they are believed. */
  static void requireHeap(int hints, int length, int tags) {
    long needed =
        (long) hints * (length + HintRequest.HINT_OVERHEAD)
            + 4L * length
            + (long) Long.BYTES * tags;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap - heap / 20) {
      throw PircsiException.invalid(
          "%d hints of %d bytes%s need %d MiB, and the Java heap is %d MiB; plan for fewer lookups,"
              + " use the dense profile, or raise -Xmx",
          hints, length, tags > 0 ? " and the records' tags" : "", needed >> 20, heap >> 20);
    }
  }
}
