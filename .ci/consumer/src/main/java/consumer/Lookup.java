package consumer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.StringJoiner;
import java.util.stream.Stream;
import org.pircsi.api.Database;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Pircsi;
import org.pircsi.api.SideInformation;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletOptions;

/** Looks up a present and an absent key at the URL given, and makes one retrieval in memory. */
public final class Lookup {
  private Lookup() {}

  public static void main(String[] args) {
    WalletOptions options = WalletOptions.defaults().withLookups(2);
    try (Wallet wallet = Wallet.syncInMemory(Endpoint.of(args[0]), options)) {
      StringJoiner answers = new StringJoiner(", ");
      for (String key : new String[] {"correct horse", "battery staple"}) {
        answers.add(key + ": " + wallet.find(key).found());
      }
      LookupOptions lattice = LookupOptions.defaults().withScheme("lattice");
      try (Lookups lookups = Lookups.connect(Endpoint.of(args[0]), lattice)) {
        answers.add("no wallet: " + lookups.find("hunter2").found());
      }
      System.out.println(answers.add("record 2: " + retrieve(2)));
    }
  }

  /** A wallet needs no wiring, so this shows that Guice and the protocols load too. */
  private static String retrieve(int index) {
    Pircsi pircsi = Pircsi.load();
    var records = Stream.of("ant", "bee", "cat", "dog").map(word -> word.getBytes(UTF_8));
    try (Database database = pircsi.inMemory(records.toList())) {
      SideInformation side = database.mixWithout(index, 1, pircsi.field(256));
      return new String(database.retrieve(index, side).content(), UTF_8);
    }
  }
}
