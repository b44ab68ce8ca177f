package consumer;

import java.util.StringJoiner;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;

/** Looks up a present and an absent key at the URL given. */
public final class Lookup {
  private Lookup() {}

  public static void main(String[] args) {
    // A wallet needs no wiring, so this is here to show that the wiring loads too.
    Pircsi.load().protocol("rp");
    WalletOptions options = WalletOptions.defaults().withLookups(2);
    try (Wallet wallet = Wallet.syncInMemory(Endpoint.of(args[0]), options)) {
      StringJoiner answers = new StringJoiner(", ");
      for (String key : new String[] {"correct horse", "battery staple"}) {
        answers.add(key + ": " + wallet.find(key).found());
      }
      System.out.println(answers);
    }
  }
}
