package org.pircsi.wallet;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.api.wallet.WalletOptions;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.RecordStream;
import org.pircsi.format.origin.StaleException;
import org.pircsi.wallet.disk.WalletFile.Summary;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;
import org.pircsi.wallet.hint.Words;
import org.pircsi.wallet.state.Settings;
import org.pircsi.wallet.state.WalletState;
import org.pircsi.wallet.support.Folder;

/** One pass over the database, a window at a time, into a full set of fresh hints. */
final class Sync {
  private static final int ATTEMPTS = 4;

  /** What the heap holds for a hint besides its value. */
  private static final int HINT_OVERHEAD = 64;

  private final Link link;
  private final WalletOptions options;

  Sync(Link link, WalletOptions options) {
    this.link = link;
    this.options = options;
  }

  /** Syncs; what the options leave open is taken from the wallet that this one replaces. */
  WalletState run(Endpoint remembered, Optional<Summary> previous) {
    Optional<Settings> old = previous.map(Summary::settings);
    Optional<Profile> oldProfile = old.map(settings -> settings.sizing().profile());
    Profile profile = options.profile().or(() -> oldProfile).orElse(Profile.SPARSE);
    OptionalInt lookups = options.lookups();
    if (lookups.isEmpty() && old.isPresent() && oldProfile.equals(Optional.of(profile))) {
      lookups = old.get().askedLookups();
    }
    for (int attempt = 1; ; attempt++) {
      Manifest manifest = link.manifest();
      previous.ifPresent(summary -> link.checkSameDatabase(summary.manifest(), manifest));
      try {
        return stream(Settings.draw(remembered, manifest, profile, lookups), manifest);
      } catch (StaleException e) {
        if (attempt == ATTEMPTS) {
          throw new PircsiException(
              Reason.UNAVAILABLE,
              "the database changed during each of " + ATTEMPTS + " syncs; try later",
              e);
        }
      }
    }
  }

  private WalletState stream(Settings settings, Manifest manifest) throws StaleException {
    int length = manifest.recordLength();
    Hint[] hints = allocate(settings.sizing().hintCount(), length);
    Folder folder = settings.newFolder(length);
    byte[] window = new byte[Math.min(folder.windowSize(), manifest.recordCount()) * length];
    options.listener().syncing(0, manifest.shape().byteCount());
    try (RecordStream records = link.records(manifest)) {
      for (int done = 0; done < manifest.recordCount(); ) {
        int first = done;
        int[] indices = new int[Math.min(folder.windowSize(), manifest.recordCount() - first)];
        Arrays.setAll(indices, i -> first + i);
        records.read(window, indices.length);
        folder.fold(indices, window, hints);
        done += indices.length;
        options.listener().syncing((long) done * length, manifest.shape().byteCount());
      }
    }
    return new WalletState(settings, manifest, new HintPool(Arrays.asList(hints)));
  }

  /** The sizes come from the server, so they are checked before they are believed. */
  private static Hint[] allocate(int count, int length) {
    long needed = (long) count * (length + HINT_OVERHEAD) + 4L * length;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap - heap / 20) {
      throw PircsiException.invalid(
          "%d hints of %d bytes need %d MiB, and the Java heap is %d MiB; plan for fewer lookups,"
              + " use the dense profile, or raise -Xmx",
          count, length, needed >> 20, heap >> 20);
    }
    Hint[] hints = new Hint[count];
    Arrays.setAll(hints, number -> new Hint(number, Words.zero(length)));
    return hints;
  }
}
