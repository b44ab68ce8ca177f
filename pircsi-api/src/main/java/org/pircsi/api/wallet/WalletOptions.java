package org.pircsi.api.wallet;

import java.nio.file.Path;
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
  private static final WalletOptions DEFAULTS = new WalletOptions(new Values());

  /** Never changed once it is here, and the final field makes that safe between threads. */
  private final Values values;

  private WalletOptions(Values values) {
    this.values = values;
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
    Values changed = values.copy();
    changed.lookups = lookups;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with the profile of a sync}
   *
   * @param profile the profile; the default is {@link Profile#SPARSE}
   */
  public WalletOptions withProfile(Profile profile) {
    Values changed = values.copy();
    changed.profile = profile;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with a change to the endpoint, which the wallet does not store}
   *
   * @param redirection maps the wallet's endpoint to the one to use, as {@code saved ->
   *     saved.withToken(token)} or {@code saved -> Endpoint.of(otherUrl)} do
   */
  public WalletOptions withEndpoint(UnaryOperator<Endpoint> redirection) {
    Values changed = values.copy();
    changed.redirection = redirection;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with a listener}
   *
   * @param listener hears of progress and costs
   */
  public WalletOptions withListener(WalletListener listener) {
    Values changed = values.copy();
    changed.listener = listener;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with a helper, which makes the hints of a sync} The client then
   * downloads its wallet and not the database. The wallet remembers the helper's URL, and asks it
   * for more hints whenever a fixed number have been spent. The helper gets the wallet's key and
   * never a query: lookups stay private only while it does not work with the server.
   *
   * @param helper a server of the same database that runs as a helper. It must be reached by TLS or
   *     on loopback, and must not be the wallet's server
   * @since 1.1
   */
  public WalletOptions withHelper(Endpoint helper) {
    Values changed = values.copy();
    changed.helper = helper;
    changed.helperIsSet = true;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with no helper, so that a sync streams the database again}
   *
   * @since 1.1
   */
  public WalletOptions withoutHelper() {
    Values changed = values.copy();
    changed.helper = null;
    changed.helperIsSet = true;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with a change to the helper's endpoint, which the wallet does not store}
   * The server's token and TLS settings are never used for the helper.
   *
   * @param redirection as for {@link #withEndpoint}; called only if the wallet has a helper
   * @since 1.1
   */
  public WalletOptions withHelperEndpoint(UnaryOperator<Endpoint> redirection) {
    Values changed = values.copy();
    changed.helperRedirection = redirection;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with or without verified answers} A verifying wallet keeps a secret tag
   * of 8 bytes for each record, and checks every row of a reply before it uses any. A spoilt reply
   * then fails with {@code WRONG_ANSWER} whatever was looked up, and touches no hint.
   *
   * @param verification whether a sync makes tags. By default it does if they are smaller than the
   *     hints, or if a publisher is pinned
   * @since 1.1
   */
  public WalletOptions withVerification(boolean verification) {
    Values changed = values.copy();
    changed.verification = verification;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with a pinned publisher} From its next sync on, the wallet takes no
   * version or difference that this key has not signed, so it can use any mirror.
   *
   * @param publicKey an Ed25519 public key as PEM text, such as {@code pircsi keygen} writes
   * @since 1.1
   */
  public WalletOptions withPublisher(String publicKey) {
    Values changed = values.copy();
    changed.publisher = publicKey;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with or without leave for a sync to take an older version, or another
   * database, than the wallet has} A pinned publisher must still have signed it.
   *
   * @param replace true for a deliberate rollback, or after the database was packed anew
   * @since 1.1
   */
  public WalletOptions withReplace(boolean replace) {
    Values changed = values.copy();
    changed.replace = replace;
    return new WalletOptions(changed);
  }

  /**
   * {@return these options with another place for witnesses} A witness is a small file that notes
   * how far a wallet has been spent, so that a copy or a restored backup is refused.
   *
   * @param directory one that is not copied or restored with the wallet. The default is {@code
   *     pircsi} in {@code $XDG_STATE_HOME}, or in the system's place for a user's state
   * @since 1.1
   */
  public WalletOptions withWitnessDirectory(Path directory) {
    Values changed = values.copy();
    changed.witnessDirectory = directory;
    return new WalletOptions(changed);
  }

  /** {@return the lookups to plan for, if set} */
  public OptionalInt lookups() {
    return values.lookups == 0 ? OptionalInt.empty() : OptionalInt.of(values.lookups);
  }

  /** {@return the profile, if set} */
  public Optional<Profile> profile() {
    return Optional.ofNullable(values.profile);
  }

  /**
   * {@return the endpoint to use}
   *
   * @param saved the endpoint that the wallet remembers
   */
  public Endpoint endpoint(Endpoint saved) {
    return values.redirection.apply(saved);
  }

  /** {@return the listener} */
  public WalletListener listener() {
    return values.listener;
  }

  /**
   * {@return the helper that a sync is to use, if any}
   *
   * @param saved the helper that the wallet remembers
   * @since 1.1
   */
  public Optional<Endpoint> helper(Optional<Endpoint> saved) {
    return values.helperIsSet ? Optional.ofNullable(values.helper) : saved;
  }

  /**
   * {@return the endpoint by which to reach a helper}
   *
   * @param saved the helper's endpoint, as the wallet remembers it
   * @since 1.1
   */
  public Endpoint helperEndpoint(Endpoint saved) {
    Endpoint given = values.helper;
    return values.helperRedirection.apply(
        given != null && given.uri().equals(saved.uri()) ? given : saved);
  }

  /**
   * {@return whether answers are to be verified, if set}
   *
   * @since 1.1
   */
  public Optional<Boolean> verification() {
    return Optional.ofNullable(values.verification);
  }

  /**
   * {@return the public key to pin, if set}
   *
   * @since 1.1
   */
  public Optional<String> publisher() {
    return Optional.ofNullable(values.publisher);
  }

  /**
   * {@return whether a sync may take an older version or another database}
   *
   * @since 1.1
   */
  public boolean replace() {
    return values.replace;
  }

  /**
   * {@return the place for witnesses, if set}
   *
   * @since 1.1
   */
  public Optional<Path> witnessDirectory() {
    return Optional.ofNullable(values.witnessDirectory);
  }

  private static final class Values {
    int lookups;
    @Nullable Profile profile;
    UnaryOperator<Endpoint> redirection = UnaryOperator.identity();
    WalletListener listener = new WalletListener() {};
    @Nullable Endpoint helper;
    boolean helperIsSet;
    UnaryOperator<Endpoint> helperRedirection = UnaryOperator.identity();
    @Nullable Boolean verification;
    @Nullable String publisher;
    boolean replace;
    @Nullable Path witnessDirectory;

    Values copy() {
      Values copy = new Values();
      copy.lookups = lookups;
      copy.profile = profile;
      copy.redirection = redirection;
      copy.listener = listener;
      copy.helper = helper;
      copy.helperIsSet = helperIsSet;
      copy.helperRedirection = helperRedirection;
      copy.verification = verification;
      copy.publisher = publisher;
      copy.replace = replace;
      copy.witnessDirectory = witnessDirectory;
      return copy;
    }
  }
}
