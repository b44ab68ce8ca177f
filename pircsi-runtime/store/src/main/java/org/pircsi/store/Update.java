package org.pircsi.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pircsi.api.Description.Kind;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.layout.Columns;
import org.pircsi.format.layout.FingerprintLayout;
import org.pircsi.format.layout.KeyedLayout;
import org.pircsi.format.layout.Layout;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.trust.Publisher;
import org.pircsi.store.UpdateReport.Passage;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.History;
import org.pircsi.store.pack.FingerprintPacker;
import org.pircsi.store.pack.Job;
import org.pircsi.store.pack.KeyChanges;
import org.pircsi.store.pack.KeyComparison;
import org.pircsi.store.pack.KeyedPacker;
import org.pircsi.store.pack.Packed;
import org.pircsi.store.pack.Step;
import org.pircsi.store.source.Input;

/** One update of a locked database: write the next version, judge it, and only then publish it. */
final class Update {
  private final Path database;
  private final DatabaseFile old;
  private final Manifest current;
  private final Settings settings;
  private final UpdateOptions options;
  private final Job job;
  private final DatabaseWriter out;
  private final Signing signing;
  private final Optional<Publisher> oldPublisher;
  private final List<String> warnings = new ArrayList<>();

  Update(Path database, Settings settings, UpdateOptions options, Job job) {
    this.database = database;
    this.old = job.previous().orElseThrow();
    this.current = old.manifest();
    this.settings = settings;
    this.options = options;
    this.job = job;
    this.out = job.out();
    this.signing = new Signing(options.signingKey());
    this.oldPublisher = Signing.publisherOf(old, "the database " + database);
    if (oldPublisher.isPresent() && signing.publisher().isEmpty() && !options.isDryRun()) {
      throw PircsiException.invalid(
          "%s is signed by %s, and clients that pin it would refuse an unsigned version;"
              + " give the key with --sign",
          database, oldPublisher.get());
    }
    if (oldPublisher.isPresent() && changesPublisher()) {
      warnings.add(
          "the signer changes from "
              + oldPublisher.get()
              + " to "
              + signing.publisher().orElseThrow()
              + "; clients that pin the first will refuse this version");
    }
  }

  private boolean changesPublisher() {
    return signing.publisher().isPresent() && !signing.publisher().equals(oldPublisher);
  }

  UpdateReport from(Path input) throws IOException {
    Inputs.check(input, database, settings);
    Packed packed = Inputs.pack(input, settings, job);
    // A server of the first release may be following this file, and reads no other format.
    boolean staysInFormat1 =
        old.attachments().isEmpty() && current.keyCount() > 0 && signing.publisher().isEmpty();
    return publish(packed, staysInFormat1 ? Attachments.NONE : out.attachments(), true);
  }

  UpdateReport from(ChangeList changes) throws IOException {
    Attachments kept = old.attachments().without(Attachments.SIGNATURE);
    if (changes.additions().isEmpty() && changes.removals().isEmpty()) {
      return publish(copy(), kept, false);
    }
    if (current.kind() != Kind.SET && current.kind() != Kind.TABLE) {
      throw PircsiException.invalid(
          "--add and --remove apply only to a set or a table; give this database its whole input");
    }
    if (changes.additions().equals(changes.removals())) {
      throw PircsiException.invalid("--add and --remove name the same file; give two");
    }
    changes.additions().ifPresent(file -> Inputs.check(file, database, settings));
    changes.removals().ifPresent(file -> Inputs.check(file, database, settings));
    Job merging =
        job.removing(
            (keys, hashes) -> {
              if (changes.removals().isPresent()) {
                Inputs.readRemovals(changes.removals().get(), settings, job, keys, hashes);
              }
            });
    if (changes.additions().isEmpty()) {
      return publish(addNothing(merging), kept, false);
    }
    Packed packed = Inputs.pack(changes.additions().get(), settings, merging);
    if (current.keyCount() == 0) {
      return publish(packed, out.attachments(), false);
    }
    if (!kept.isEmpty()
        && !columns(kept).equals(columns(out.attachments()))
        && bringsRows(packed)) {
      throw PircsiException.invalid(
          "%s has other columns than the database, or another syntax; give it the same"
              + " columns in the same order, or update from the whole input",
          Input.label(changes.additions().get()));
    }
    return publish(packed, kept, false);
  }

  /** A header matches in any case, as the name of the key column does. */
  private static Columns columns(Attachments attachments) {
    Columns columns = Columns.of(attachments.get(Attachments.COLUMNS));
    List<String> names = columns.names().stream().map(it -> it.toLowerCase(Locale.ROOT)).toList();
    return new Columns(columns.syntax(), columns.delimiter(), names);
  }

  /** An empty file has no columns, and is a fine list of additions. */
  private boolean bringsRows(Packed packed) throws IOException {
    KeyChanges keys = keyChanges(packed);
    return keys.added() + keys.changed() > 0;
  }

  private KeyChanges keyChanges(Packed packed) throws IOException {
    return packed.keyChanges().isPresent()
        ? packed.keyChanges().get()
        : KeyComparison.between(old, packed.layout(), out.readBack());
  }

  private Packed copy() throws IOException {
    out.append(old.records(0));
    return new Packed(current.layout(), Optional.empty(), Optional.of(KeyChanges.NONE));
  }

  private Packed addNothing(Job merging) throws IOException {
    Layout layout = current.layout();
    if (layout instanceof FingerprintLayout fingerprints) {
      FingerprintPacker packer = new FingerprintPacker(merging);
      return fingerprints.folding().rule().hashes()
          ? packer.packHashes(sink -> {})
          : packer.packKeys(fingerprints.folding(), sink -> {});
    }
    return new KeyedPacker(layout.kind(), ((KeyedLayout) layout).folding(), merging)
        .pack(sink -> {});
  }

  private UpdateReport publish(Packed packed, Attachments attachments, boolean wholeInput)
      throws IOException {
    byte[] digest = out.endRecords();
    Manifest again = new Manifest(packed.layout(), current.version(), digest);
    if (Arrays.equals(again.encode(), current.encode())
        && attachments.equals(old.attachments().without(Attachments.SIGNATURE))
        && !changesPublisher()) {
      Passage none = new Passage(0, 0, old.oldestVersion(), Optional.empty());
      return report(Optional.empty(), KeyChanges.NONE, none);
    }
    Manifest next = new Manifest(packed.layout(), current.version() + 1, digest);
    KeyChanges keys = keyChanges(packed);
    Loss loss = new Loss(current, next, keys);
    loss.check(options, wholeInput);
    loss.warning().ifPresent(warnings::add);

    History history = History.NONE;
    Passage passage;
    if (packed.newLayoutCause().isPresent()) {
      String cause = "the database has a new layout, because " + packed.newLayoutCause().get();
      passage = new Passage(next.recordCount(), 0, next.version(), Optional.of(cause));
    } else {
      Step step = Step.between(old, next, out.readBack(), job.listener());
      history = step.encoded().map(it -> old.history().plus(it, next.shape())).orElse(history);
      passage = passage(step, next, history);
    }
    if (!options.isDryRun()) {
      out.setAttachments(signing.sign(next, attachments, history));
      out.commit(next, old.options(), history);
    }
    return report(Optional.of(next), keys, passage);
  }

  private static Passage passage(Step step, Manifest next, History history) {
    long room = History.roomForOneStep(next.shape());
    return new Passage(
        step.changedRecords(),
        step.encoded().map(bytes -> bytes.length).orElse(0),
        next.version() - history.size(),
        step.encoded().isPresent()
            ? Optional.empty()
            : Optional.of(
                "the difference is larger than the " + room + " bytes that are kept of one"));
  }

  private UpdateReport report(Optional<Manifest> next, KeyChanges keys, Passage passage) {
    return new UpdateReport(
        current, next.map(version -> version), options.isDryRun(), keys, passage, warnings);
  }
}
