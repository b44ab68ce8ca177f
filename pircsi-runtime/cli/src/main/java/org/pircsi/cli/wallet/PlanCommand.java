package org.pircsi.cli.wallet;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Description;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.api.wallet.Profile;
import org.pircsi.cli.frame.Amounts;
import org.pircsi.cli.frame.ClientOptions;
import org.pircsi.cli.frame.Console;
import org.pircsi.cli.frame.ExitCode;
import org.pircsi.cli.frame.Subcommand;
import org.pircsi.cli.frame.Table;
import org.pircsi.cli.frame.Text;
import org.pircsi.format.origin.Offer;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.Retries;
import org.pircsi.wallet.cost.WalletCosts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = {
      "Compare what lookups would cost, by each scheme and with a wallet on disk.",
      "Give a database, or --messages and --record-size."
    })
public final class PlanCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "DB", description = "A database file, or a URL.")
  private @Nullable String location;

  @Option(names = "--messages", paramLabel = "K", description = "The number of records.")
  private @Nullable Integer recordCount;

  @Option(names = "--record-size", paramLabel = "L", description = "The bytes in a record.")
  private @Nullable Integer recordLength;

  @Option(names = "--lookups", paramLabel = "Q", description = "The lookups to plan for.")
  private @Nullable Integer lookups;

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  protected ExitCode run(Console console) {
    if (lookups != null && lookups < 1) {
      throw PircsiException.invalid("plan for at least 1 lookup, not %d", lookups);
    }
    if (location != null && recordCount == null && recordLength == null) {
      Endpoint endpoint = client.secure(Endpoint.of(location), console);
      Offer offer;
      try (Origin origin = Origin.open(endpoint)) {
        offer = Retries.run(endpoint, origin::offer);
      }
      boolean remote = ClientOptions.files(endpoint).isEmpty();
      print(offer.manifest(), remote ? offer.services().keySet() : null, console);
    } else if (location == null && recordCount != null && recordLength != null) {
      print(new Dimensions(recordCount, recordLength), null, console);
    } else {
      throw PircsiException.invalid("give either a database, or --messages and --record-size");
    }
    return ExitCode.SUCCESS;
  }

  /** The schemes that are served are known only of a server. */
  private void print(Description database, @Nullable Set<String> served, Console console) {
    int count = database.recordCount();
    int length = database.recordLength();
    int recordsPerLookup = Math.max(1, database.recordsPerKey());
    OptionalInt planned = lookups == null ? OptionalInt.empty() : OptionalInt.of(lookups);
    Columns costs =
        new Columns(
            WalletCosts.of(Profile.SPARSE, count, length, recordsPerLookup, planned),
            WalletCosts.of(Profile.DENSE, count, length, recordsPerLookup, planned));
    long size = (long) count * length;
    console.printf(
        "%s of %s, %s in all; a lookup fetches %d",
        Amounts.count(count, "record"),
        Amounts.bytes(length),
        Amounts.bytes(size),
        recordsPerLookup);
    console.println("");
    printSchemes(database, served, console);
    console.println("");
    printWallets(costs, size, console);
  }

  private void printSchemes(Description database, @Nullable Set<String> served, Console console) {
    SchemeComparison schemes = new SchemeComparison(Schemes.load(pluginDirectories()), database);
    schemes.costs(lookups == null ? 1 : lookups).print(console::println);
    console.println("\nCheapest: " + schemes.breakEven() + ".");
    schemes.refusals().forEach(refusal -> console.println(Text.escape(refusal)));
    for (String name : served == null ? List.<String>of() : schemes.notAmong(served)) {
      console.printf("This server does not offer %s; 'serve --scheme %1$s' would.", name);
    }
  }

  private static void printWallets(Columns costs, long size, Console console) {
    new Table()
        .row("wallet on disk", "sparse", "dense")
        .row(costs.row("planned lookups", c -> Amounts.count(c.lookups())))
        .row(costs.row("hints", c -> Amounts.count(c.hints())))
        .row(costs.row("wallet size", c -> Amounts.bytes(c.walletBytes())))
        .row(costs.row("  of the database", c -> Amounts.percent((double) c.walletBytes() / size)))
        .row(costs.row("sync traffic", c -> Amounts.bytes(c.syncBytes())))
        .row(costs.row("up, a lookup", c -> Amounts.bytes(c.bytesUp())))
        .row(costs.row("down, a lookup", c -> Amounts.bytes(c.bytesDown())))
        .row(costs.row("server reads, a lookup", c -> Amounts.count(c.recordsRead(), "record")))
        .print(console::println);
    advise(costs, size, console);
  }

  private static void advise(Columns costs, long size, Console console) {
    boolean sparse = costs.sparse().keepingEverythingIsCheaper();
    boolean dense = costs.dense().keepingEverythingIsCheaper();
    if (sparse || dense) {
      console.printf(
          "\nKeeping the whole database (%s) would be cheaper than %s wallet.",
          Amounts.bytes(size), sparse && dense ? "either" : sparse ? "the sparse" : "the dense");
    }
  }

  private record Columns(WalletCosts sparse, WalletCosts dense) {
    Object[] row(String label, Function<WalletCosts, String> cell) {
      return new Object[] {label, cell.apply(sparse), cell.apply(dense)};
    }
  }
}
