package org.pircsi.example.quickstart;

import org.pircsi.api.Endpoint;
import org.pircsi.api.wallet.Lookups;

public final class QuickStart {
  public static void main(String[] args) {
    try (Lookups list = Lookups.connect(Endpoint.of(args[0]))) {
      System.out.println(list.find(args[1]).found() ? "listed" : "not listed");
    }
  }

  private QuickStart() {}
}
