/**
 * What consumers call and plugins implement. Start at {@link org.pircsi.api.wallet.Lookups} to look
 * something up, {@link org.pircsi.api.wallet.Wallet} for many lookups, and {@link
 * org.pircsi.api.Pircsi} for a single retrieval with side information. A plugin implements {@link
 * org.pircsi.api.scheme.Scheme} or {@link org.pircsi.api.protocol.Protocol}.
 */
module org.pircsi.api {
  requires static org.jspecify;

  exports org.pircsi.api;
  exports org.pircsi.api.algebra;
  exports org.pircsi.api.error;
  exports org.pircsi.api.protocol;
  exports org.pircsi.api.scheme;
  exports org.pircsi.api.wallet;

  uses org.pircsi.api.Pircsi.Provider;
  uses org.pircsi.api.algebra.FieldProvider;
  uses org.pircsi.api.scheme.Schemes.Provider;
  uses org.pircsi.api.wallet.Lookups.Provider;
  uses org.pircsi.api.wallet.WalletProvider;
}
