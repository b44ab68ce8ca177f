package org.pircsi.wallet.disk;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.WalletListener;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.io.FileErrors;
import org.pircsi.format.io.Sha256;
import org.pircsi.wallet.disk.WitnessFile.Note;
import org.pircsi.wallet.lookup.Spend;
import org.pircsi.wallet.state.WalletState;

/**
 * Notes, apart from the wallet, how far its key's hints have been spent, and refuses a copy or a
 * backup that would spend them again. The wallet is written first and the witness second, both
 * before the query leaves, so a crash leaves the wallet level or ahead and never behind.
 */
final class Witness {
  private static final int NAME_LENGTH = 16;

  /** A process's file locks do not hold against its own threads, so those take one of these. */
  private static final Object[] MONITORS = new Object[64];

  static {
    for (int i = 0; i < MONITORS.length; i++) {
      MONITORS[i] = new Object();
    }
  }

  /** Makes a wallet's state durable. */
  interface Write {
    void run() throws IOException;
  }

  private final Path wallet;
  private final Optional<Path> directory;
  private final WalletListener listener;

  /** The name of the witness that ought to exist by now. */
  private String expected = "";

  private boolean warned;

  Witness(Path wallet, WalletOptions options) {
    Optional<Path> chosen = options.witnessDirectory();
    this.wallet = wallet;
    this.directory = chosen.isPresent() ? chosen : StateDirectory.find();
    this.listener = options.listener();
  }

  /** Says that a state was read from disk, so that it may have been used where no witness saw. */
  void expect(WalletState state) {
    expected = nameOf(state);
  }

  /** Whether {@link #guard} would refuse. It makes no witness. */
  boolean contradicts(WalletState state) {
    String name = nameOf(state);
    Path file = fileOf(name);
    if (file == null || !Files.exists(file)) {
      return false;
    }
    synchronized (monitorOf(name)) {
      try (WitnessFile witness = new WitnessFile(file)) {
        return contradicts(witness.note(), state);
      } catch (IOException unreadable) {
        return false;
      }
    }
  }

  /**
   * Checks the witness, writes the wallet, and advances the witness. No other copy can come
   * between. Where no witness can be kept, it warns once and goes on.
   *
   * @throws PircsiException SPENT if another copy has spent any of the state's hints
   */
  void guard(WalletState state, Write write) throws IOException {
    String name = nameOf(state);
    synchronized (monitorOf(name)) {
      try (WitnessFile witness = open(name)) {
        Note seen = witness == null ? null : witness.note();
        if (seen != null && contradicts(seen, state)) {
          throw refusal(seen);
        }
        if (witness != null && seen == null && name.equals(expected)) {
          warnOnce(
              "this machine has no record of the wallet "
                  + wallet
                  + ", and starts one now; if it is a copy or a backup, sync it again");
        } else if (witness != null && seen == null) {
          // Nothing is spent of a new key, and its wallet should never be found without a witness.
          advance(witness, state);
        }
        write.run();
        advance(witness, state);
        expected = name;
      }
    }
  }

  /**
   * Being level or ahead is not enough for a wallet with pending queries: it may have crashed
   * before the witness saw them, and a copy may have spent the same hints on others since.
   */
  private static boolean contradicts(@Nullable Note seen, WalletState state) {
    int surelySent = state.hintsSpent() - state.pending().size();
    return seen != null
        && seen.spent() > surelySent
        && (seen.spent() != state.hintsSpent() || seen.batch() != checksumOfPending(state));
  }

  private @Nullable WitnessFile open(String name) throws IOException {
    Path file = fileOf(name);
    if (file == null) {
      warnOfNoWitness("there is no home directory");
      return null;
    }
    try {
      return new WitnessFile(file);
    } catch (IOException e) {
      goOnWithout(e);
      return null;
    }
  }

  private void advance(@Nullable WitnessFile witness, WalletState state) throws IOException {
    Note seen = witness == null ? null : witness.note();
    if (witness != null && (seen == null || seen.spent() < state.hintsSpent())) {
      try {
        witness.write(new Note(state.hintsSpent(), checksumOfPending(state), wallet.toString()));
      } catch (IOException e) {
        goOnWithout(e);
      }
    }
  }

  private void goOnWithout(IOException failure) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw failure;
    }
    Path place = directory.orElseThrow();
    warnOfNoWitness(FileErrors.cannot("write a file in", place, failure).getMessage());
  }

  private void warnOfNoWitness(String why) {
    warnOnce(
        "a copy or a restored backup of the wallet would not be noticed ("
            + why
            + "); set XDG_STATE_HOME to a writable directory");
  }

  private void warnOnce(String message) {
    if (!warned) {
      warned = true;
      listener.warning(message);
    }
  }

  private PircsiException refusal(Note seen) {
    return new PircsiException(
        Reason.SPENT,
        "the wallet "
            + wallet
            + " is a copy or a restored backup: its hints have been spent since, last as "
            + seen.place()
            + ", and using them again would give lookups away; sync it again for fresh ones");
  }

  private @Nullable Path fileOf(String name) {
    return directory.isEmpty() ? null : directory.get().toAbsolutePath().resolve(name + ".witness");
  }

  /** All copies share the key, those of format 1 too, and its hash tells nothing of it. */
  private static String nameOf(WalletState state) {
    MessageDigest hash = Sha256.create();
    hash.update("pircsi witness".getBytes(US_ASCII));
    return HexFormat.of().formatHex(hash.digest(state.setup().key().secret()), 0, NAME_LENGTH);
  }

  private static Object monitorOf(String name) {
    return MONITORS[Math.floorMod(name.hashCode(), MONITORS.length)];
  }

  private static int checksumOfPending(WalletState state) {
    CRC32C crc = new CRC32C();
    for (Spend spend : state.pending()) {
      crc.update(spend.query());
    }
    return (int) crc.getValue();
  }
}
