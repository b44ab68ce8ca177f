package org.pircsi.wallet;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.format.manifest.Difference;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;
import org.pircsi.wallet.lookup.Answers;
import org.pircsi.wallet.lookup.Spend;

/** Everything that a wallet says to its server, with retries. It connects on first use. */
final class Link implements AutoCloseable {
  private final Endpoint endpoint;
  private final WalletListener listener;
  private @Nullable Origin origin;

  Link(Endpoint endpoint, WalletListener listener) {
    this(endpoint, listener, null);
  }

  /** A link through an origin that is open already. */
  Link(Endpoint endpoint, WalletListener listener, @Nullable Origin origin) {
    this.origin = origin;
    this.endpoint = endpoint;
    this.listener = listener;
  }

  Endpoint endpoint() {
    return endpoint;
  }

  Manifest manifest() {
    return Retries.run(endpoint, () -> origin().manifest());
  }

  /** Refuses a version that the server offers unless it is of the wallet's own database. */
  void checkSameDatabase(Manifest own, Manifest offered) {
    if (!own.id().equals(offered.id())) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          endpoint
              + " has the database "
              + offered.id()
              + " and the wallet is for "
              + own.id()
              + "; the wallet is unchanged: name its own server, or sync to another file");
    }
  }

  RecordStream records(Manifest version) {
    return new RecordStream(origin(), endpoint, version);
  }

  Difference difference(Manifest from) {
    return Retries.run(
        endpoint,
        () -> {
          try (InputStream in = origin().difference(from)) {
            return Difference.read(in, from);
          }
        });
  }

  /** Sends a saved batch, the same bytes on every try, until an intact reply comes. */
  Answers ask(Manifest version, List<Spend> batch) throws StaleException {
    List<byte[]> queries = new ArrayList<>();
    List<String> protocols = new ArrayList<>();
    for (Spend spend : batch) {
      queries.add(spend.query());
      protocols.add(spend.protocol());
    }
    byte[] request = Request.frame(version, queries);
    return Retries.run(
        endpoint,
        () -> {
          Answers answers = new Answers(batch, version.recordLength());
          try (InputStream in = origin().answer(request)) {
            long down =
                Reply.read(in, request, answers.rowCount(), version.recordLength(), answers);
            listener.answered(protocols, request.length, down);
          }
          return answers;
        });
  }

  private Origin origin() {
    if (origin == null) {
      origin = Origin.open(endpoint);
    }
    return origin;
  }

  @Override
  public void close() {
    if (origin != null) {
      origin.close();
    }
  }
}
