package org.pircsi.example.quickstart;

import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;

public final class QuickStart {
  public static void main(String[] args) {
    Endpoint server = Endpoint.of(args[0]);
    try (Wallet wallet = Wallet.syncInMemory(server, WalletOptions.defaults())) {
      System.out.println(wallet.find(args[1]).found() ? "listed" : "not listed");
    }
  }

  private QuickStart() {}
}
