package org.pircsi.wallet.remote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.origin.TooLarge;
import org.pircsi.format.wire.HintReply;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.state.HintKey;

/** The second server, which makes hints from the wallet's key and never sees a query. */
public final class Helper {
  /** How long a lookup that has hints enough waits for a helper that is down. */
  private static final Duration BRIEFLY = Duration.ofSeconds(1);

  private final Link server;
  private final Endpoint endpoint;
  private final WalletListener listener;

  /** Refuses a helper that must not be given the key of a wallet that uses this server. */
  public Helper(Endpoint endpoint, Link server, WalletListener listener) {
    HelperRules.check(endpoint, server.endpoint());
    this.server = server;
    this.endpoint = endpoint;
    this.listener = listener;
  }

  /** This helper, with little patience. */
  public Helper inAHurry() {
    return endpoint.patience().compareTo(BRIEFLY) <= 0
        ? this
        : new Helper(endpoint.withPatience(BRIEFLY), server, listener);
  }

  /**
   * A range of hints, in as many passes as the helper's bounds need.
   *
   * @param tags if given, is filled with the tag of every record
   * @throws StaleException if the helper has a later version
   */
  public List<Hint> make(
      Manifest version, HintKey key, int first, int count, long @Nullable [] tags)
      throws StaleException {
    List<Hint> hints = new ArrayList<>();
    int most = HintRequest.maxCount(version, key.sparsity());
    try (Link link = server.to(endpoint)) {
      while (hints.size() < count) {
        HintRequest request =
            new HintRequest(
                version,
                key.secret(),
                key.expansion(),
                key.sparsity(),
                first + hints.size(),
                Math.min(most, count - hints.size()),
                tags != null && hints.isEmpty());
        try {
          hints.addAll(Retries.run(endpoint, () -> ask(link, request, tags)));
          listener.helped(request.count(), HintReply.length(request));
        } catch (PircsiException e) {
          if (!TooLarge.caused(e) || request.count() == 1) {
            throw new PircsiException(e.reason(), "the helper made no hints: " + e.getMessage(), e);
          }
          most = request.count() / 2;
        }
      }
    }
    return hints;
  }

  /** Says what is wrong when the helper has a later version than the server. */
  public String aheadOf(Manifest version, StaleException stale) {
    return "the helper made no hints: "
        + endpoint
        + " has version "
        + stale.currentVersion()
        + " and "
        + server.endpoint()
        + " only "
        + version.version()
        + "; try again when both have the same";
  }

  private List<Hint> ask(Link link, HintRequest request, long @Nullable [] allTags)
      throws IOException, StaleException {
    Manifest version = request.version();
    Hint[] hints = new Hint[request.count()];
    HintReply.Sink sink =
        new HintReply.Sink() {
          @Override
          public void folded(int firstRecord, int count, LongBuffer tags) {
            if (allTags != null) {
              tags.get(allTags, firstRecord, tags.remaining());
            }
            long done = (long) (firstRecord + count) * version.recordLength();
            listener.syncing(done, version.shape().byteCount());
          }

          @Override
          public void value(int hint, byte[] buffer) {
            hints[hint] = new Hint(request.first() + hint, Words.of(buffer, 0, buffer.length));
          }
        };
    byte[] framed = request.frame();
    try (InputStream in = link.origin().hints(framed)) {
      HintReply.read(in, request, framed, sink);
    }
    return Arrays.asList(hints);
  }
}
