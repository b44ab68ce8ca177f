package org.pircsi.api.wallet;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;

/**
 * What a user asks of a wallet. What is not set stays as the wallet has it, or for a new wallet
 * takes its default. Immutable.
 */
public final class WalletOptions {
  private static final WalletOptions DEFAULTS =
      new WalletOptions(0, null, UnaryOperator.identity(), new WalletListener() {});

  private final int lookups;
  private final @Nullable Profile profile;
  private final UnaryOperator<Endpoint> redirection;
  private final WalletListener listener;

  private WalletOptions(
      int lookups,
      @Nullable Profile profile,
      UnaryOperator<Endpoint> redirection,
      WalletListener listener) {
    this.lookups = lookups;
    this.profile = profile;
    this.redirection = redirection;
    this.listener = listener;
  }

  /** {@return options with nothing set} */
  public static WalletOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with the number of lookups to plan a sync for} The default is enough to
   * fetch 18 sqrt(K) records with the sparse profile, and 64 lookups with the dense one.
   *
   * @param lookups Q, in keys if the database has keys and otherwise in records
   */
  public WalletOptions withLookups(int lookups) {
    if (lookups < 1) {
      throw PircsiException.invalid("plan for at least 1 lookup, not %d", lookups);
    }
    return new WalletOptions(lookups, profile, redirection, listener);
  }

  /**
   * {@return these options with the profile of a sync}
   *
   * @param profile the profile; the default is {@link Profile#SPARSE}
   */
  public WalletOptions withProfile(Profile profile) {
    return new WalletOptions(lookups, profile, redirection, listener);
  }

  /**
   * {@return these options with a change to the endpoint, which the wallet does not store}
   *
   * @param redirection maps the wallet's endpoint to the one to use, as {@code saved ->
   *     saved.withToken(token)} or {@code saved -> Endpoint.of(otherUrl)} do
   */
  public WalletOptions withEndpoint(UnaryOperator<Endpoint> redirection) {
    return new WalletOptions(lookups, profile, redirection, listener);
  }

  /**
   * {@return these options with a listener}
   *
   * @param listener hears of progress and costs
   */
  public WalletOptions withListener(WalletListener listener) {
    return new WalletOptions(lookups, profile, redirection, listener);
  }

  /** {@return the lookups to plan for, if set} */
  public OptionalInt lookups() {
    return lookups == 0 ? OptionalInt.empty() : OptionalInt.of(lookups);
  }

  /** {@return the profile, if set} */
  public Optional<Profile> profile() {
    return Optional.ofNullable(profile);
  }

  /**
   * {@return the endpoint to use}
   *
   * @param saved the endpoint that the wallet remembers
   */
  public Endpoint endpoint(Endpoint saved) {
    return redirection.apply(saved);
  }

  /** {@return the listener} */
  public WalletListener listener() {
    return listener;
  }
}
