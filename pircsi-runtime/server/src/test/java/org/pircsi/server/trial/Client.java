package org.pircsi.server.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.wallet.Wallet;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;

/**
 * The program that a {@link ClientProcess} runs. It waits for a line of steps, and says the name of
 * each before it takes it. A wrong record ends it with a stack trace.
 */
final class Client {
  private Client() {}

  public static void main(String[] arguments) throws IOException {
    PrintStream out = System.out;
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    WalletListener listener =
        new WalletListener() {
          @Override
          public void resending(int queries) {
            out.println("resending");
          }

          @Override
          public void warning(String message) {
            out.println("warning: " + message);
          }

          @Override
          public void caughtUp(long version, long bytesDown) {
            out.println("patched");
          }
        };
    WalletOptions options =
        WalletOptions.defaults()
            .withListener(listener)
            .withEndpoint(saved -> saved.withPatience(Duration.ofMinutes(1)));
    Random random = new Random(Long.parseLong(arguments[1]));
    String steps = in.readLine();
    if (steps == null) {
      return;
    }
    out.println("open");
    try (Wallet wallet = Wallet.open(Path.of(arguments[0]), options)) {
      for (String step : steps.split(" ", -1)) {
        out.println(step);
        switch (step) {
          case "lookup" -> lookUp(wallet, random, 1);
          case "batch" -> lookUp(wallet, random, 2 + random.nextInt(15));
          case "catch-up" -> wallet.catchUp();
          case "top-up" -> wallet.topUp();
          case "hold" -> in.readLine();
          default -> throw new IllegalArgumentException(step);
        }
      }
    } catch (PircsiException e) {
      out.println(e.reason() + ": " + e.getMessage());
    }
  }

  private static void lookUp(Wallet wallet, Random random, int size) {
    Description database = wallet.status().database();
    Records records = new Records(database.recordCount(), database.recordLength());
    records.check(wallet, records.draw(random, size, database.version()));
  }
}
