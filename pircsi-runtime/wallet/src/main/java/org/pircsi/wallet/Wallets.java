package org.pircsi.wallet;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.api.wallet.WalletProvider;
import org.pircsi.format.origin.Origin;
import org.pircsi.wallet.disk.WalletFile;
import org.pircsi.wallet.disk.WalletFile.Summary;
import org.pircsi.wallet.remote.Link;
import org.pircsi.wallet.state.Ledger;
import org.pircsi.wallet.state.WalletState;

/** Makes and opens wallets for the API. It needs no injector, so that a lookup starts quickly. */
@AutoService(WalletProvider.class)
public final class Wallets implements WalletProvider {
  private final Function<Endpoint, Origin> opener;

  public Wallets() {
    this(Origin::open);
  }

  Wallets(Function<Endpoint, Origin> opener) {
    this.opener = opener;
  }

  @Override
  public Wallet sync(Endpoint endpoint, Path path, WalletOptions options) {
    WalletFile file = WalletFile.lock(path, false, options);
    try {
      return sync(endpoint, file.summary(), file, options);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private Wallet sync(
      Endpoint endpoint, Optional<Summary> previous, Ledger ledger, WalletOptions options) {
    Link link = new Link(options.endpoint(endpoint), opener);
    try {
      WalletState state = new Sync(link, options, previous).run(endpoint);
      ledger.save(state);
      return new HintWallet(state, ledger, link, options);
    } catch (RuntimeException | Error e) {
      link.close();
      throw e;
    }
  }

  @Override
  public Wallet syncInMemory(Endpoint endpoint, WalletOptions options) {
    return sync(endpoint, Optional.empty(), Ledger.NONE, options);
  }

  @Override
  public Wallet open(Path path, WalletOptions options) {
    WalletFile file = WalletFile.lock(path, true, options);
    try {
      WalletState state = file.load();
      Link link = new Link(options.endpoint(state.setup().endpoint()), opener);
      return new HintWallet(state, file, link, options);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }
}
