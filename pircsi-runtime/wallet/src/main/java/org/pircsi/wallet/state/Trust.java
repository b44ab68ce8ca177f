package org.pircsi.wallet.state;

import java.util.Optional;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.trust.Publisher;

/**
 * Whom a wallet relies on. It lasts from one sync to the next.
 *
 * @param helper makes the hints; only its URL is stored
 * @param publisher must have signed every version and difference
 * @param askedVerification whether to verify answers, if the user has said
 */
public record Trust(
    Optional<Endpoint> helper, Optional<Publisher> publisher, Optional<Boolean> askedVerification) {
  public static final Trust DEFAULT =
      new Trust(Optional.empty(), Optional.empty(), Optional.empty());

  /** This, changed where the options say something. A pin outweighs an earlier "no tags". */
  public Trust with(WalletOptions options) {
    Optional<Boolean> kept = askedVerification.filter(on -> on || options.publisher().isEmpty());
    return new Trust(
        options.helper(helper),
        options.publisher().isPresent()
            ? Optional.of(Publisher.parse(options.publisher().get(), "the publisher's key"))
            : publisher,
        options.verification().or(() -> kept));
  }
}
