/** The wallet behind the API's {@code Wallet}: hints, sync, the journal, and the HTTP client. */
module org.pircsi.wallet {
  requires org.apache.httpcomponents.core5.httpcore5;
  requires org.pircsi.api;
  requires org.pircsi.format;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports org.pircsi.wallet.cost to
      org.pircsi.cli;
  exports org.pircsi.wallet.kernel to
      org.pircsi.vector;

  uses org.pircsi.wallet.kernel.Window.Provider;

  provides org.pircsi.api.scheme.Scheme with
      org.pircsi.wallet.WalletScheme;
  provides org.pircsi.api.wallet.WalletProvider with
      org.pircsi.wallet.Wallets;
  provides org.pircsi.format.wire.HintMaker with
      org.pircsi.wallet.make.HelperWork;
  provides org.pircsi.format.origin.OriginProvider with
      org.pircsi.wallet.http.HttpOriginProvider;
}
