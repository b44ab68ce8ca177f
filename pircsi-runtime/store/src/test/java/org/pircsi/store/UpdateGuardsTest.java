package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.trust.SigningKeys;
import org.pircsi.store.file.DatabaseFile;

/** What an update says, and what it refuses. */
class UpdateGuardsTest extends StoreFixture {
  private static final UpdateOptions DEFAULTS = UpdateOptions.defaults();

  private UpdateReport update(List<String> lines, UpdateOptions options) throws Exception {
    return Packer.update(database(), Files.write(input(), lines), options, listener);
  }

  private void assertRefused(String text, ThrowingCallable call) throws Exception {
    byte[] before = Files.readAllBytes(database());
    assertFails(Reason.INVALID_INPUT, text, call);
    assertThat(database()).hasBinaryContent(before);
    assertThat(namesInFolder()).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void aCutListIsCountedAndWarnedOf() throws Exception {
    pack(PackOptions.lines(), numbered("key", 300));
    assertThat(update(numbered("key", 270)).warnings()).isEmpty();
    List<String> cut = numbered("key", 137);
    cut.add("ke");
    UpdateReport report = update(cut);
    assertKeys(report, 1, 0, 133);
    assertThat(report.warnings()).singleElement().asString().contains("133 of 270 keys (49.3%)");
  }

  @Test
  void aLossPastTheLimitIsRefusedWhateverIsAdded() throws Exception {
    pack(PackOptions.lines(), numbered("key", 1000));
    List<String> keys = numbered("key", 993);
    keys.addAll(numbered("new", 50));
    assertRefused("7 of 1,000 keys", () -> update(keys, DEFAULTS.withMaxLoss(0.69)));
    assertRefused("--max-loss 0 ", () -> update(keys, DEFAULTS.withMaxLoss(0).withDryRun()));
    assertThat(update(keys, DEFAULTS.withMaxLoss(0.7)).published()).isTrue();
    for (double percent : new double[] {-1, 101, Double.NaN}) {
      assertFails(Reason.INVALID_INPUT, "0 to 100", () -> DEFAULTS.withMaxLoss(percent));
    }
  }

  @Test
  void aCutFileOfRecordsIsALossToo() throws Exception {
    pack(PackOptions.records(4), List.of("abc", "def", "ghi", "jkl"));
    assertRefused("2 of 4 records", () -> update(List.of("abc", "def"), DEFAULTS.withMaxLoss(10)));
  }

  @Test
  void anErrorPageIsNoList() throws Exception {
    List<String> page = List.of("<!DOCTYPE html>", "<html><body>502 Bad Gateway", "</body></html>");
    for (PackOptions options : List.of(PackOptions.lines(), PackOptions.domains(), ROWS)) {
      pack(options, List.of("a.example", "b.example"));
      assertRefused("HTML", () -> update(page));
      assertRefused("HTML", () -> change(page, List.of()));
      assertRefused("HTML", () -> change(List.of(), page));
    }
    pack(PackOptions.records(4), List.of("abc"));
    assertRefused("HTML", () -> update(page));
    pack(PackOptions.records(4), List.of("<html>a page that is the data"));
    assertThat(update(page).published()).isTrue();
  }

  @Test
  void aDryRunReportsWhatTheUpdateWill() throws Exception {
    pack(ROWS, List.of("a,1", "b,2", "b,3", "c,4"));
    byte[] before = Files.readAllBytes(database());
    UpdateReport dry = update(List.of("a,1", "b,3", "b,2", "d,5"), DEFAULTS.withDryRun());
    assertThat(database()).hasBinaryContent(before);
    assertThat(namesInFolder()).containsExactly("db", "input");
    assertThat(dry.published()).isFalse();
    assertThat(dry.description().version()).isOne();
    assertKeys(dry, 1, 1, 1);
    UpdateReport real = update();
    assertThat(dry.newVersion().orElseThrow().digest()).isEqualTo(real.description().digest());
    assertThat(dry.differenceBytes()).isPositive().isEqualTo(real.differenceBytes());
  }

  @Test
  void filesAreCountedAlsoAcrossLayouts() throws Exception {
    Path files = Files.createDirectory(folder.resolve("files"));
    for (String name : List.of("a", "b", "c")) {
      Files.writeString(files.resolve(name), name);
    }
    Packer.pack(files, database(), PackOptions.directory().withRecordSize(100), listener);
    Files.move(files.resolve("a"), files.resolve("d"));
    Files.writeString(files.resolve("b"), "B");
    assertKeys(Packer.update(database(), files, listener), 1, 1, 1);
    Files.writeString(files.resolve("c"), "longer than a record".repeat(9));
    UpdateReport report = Packer.update(database(), files, listener);
    assertThat(report.newSyncCause()).isPresent();
    assertKeys(report, 0, 1, 0);
  }

  @Test
  void oneHugeValueIsNamedWithItsCost() throws Exception {
    List<String> rows = numbered("key", 500);
    rows.replaceAll(key -> key + ",small");
    pack(ROWS, rows);
    assertThat(notes).noneMatch(note -> note.contains("every lookup"));
    rows.add("big\u001b," + "x".repeat(20_000));
    UpdateReport report = update(rows);
    long cost = (long) report.description().recordsPerKey() * report.description().recordLength();
    String expected = "every lookup fetches " + cost + " bytes";
    assertThat(notes).anySatisfy(note -> assertThat(note).contains(expected, "'big\\u001b'"));
    notes.clear();
    pack(ROWS, rows);
    assertThat(notes).anySatisfy(note -> assertThat(note).contains("every lookup", "'big"));
  }

  @Test
  void aSignedDatabaseIsNeverUpdatedWithoutAKey() throws Exception {
    PrivateKey key = SigningKeys.generate();
    UpdateOptions signing = DEFAULTS.withSigningKey(key);
    pack(PackOptions.lines().withSigningKey(key), List.of("a"));
    assertRefused("--sign", () -> update(List.of("a", "b")));
    assertRefused("--sign", () -> change(List.of("b"), List.of()));
    assertKeys(update(List.of("a", "b"), DEFAULTS.withDryRun()), 1, 0, 0);
    assertThat(update(List.of("a", "b"), signing).warnings()).isEmpty();
    assertThat(Signing.publisherOf(DatabaseFile.open(database()), "it"))
        .contains(SigningKeys.publisherOf(key));
    assertThat(update(List.of("a", "b"), signing).published()).isFalse();
    UpdateReport other = update(List.of("a", "b"), DEFAULTS.withSigningKey(SigningKeys.generate()));
    assertThat(other.published()).isTrue();
    assertThat(other.warnings()).singleElement().asString().contains("signer changes");
  }

  @Test
  void aDatabaseIsSignedAsItIsAndWalletsFollow() throws Exception {
    Replica replica = pack(PackOptions.records(4), List.of("abc"));
    assertThat(Files.readAllBytes(database())).startsWith('P', 'I', 'R', 'D', 1);
    UpdateOptions signing = DEFAULTS.withSigningKey(SigningKeys.generate());
    assertThat(Packer.update(database(), ChangeList.empty(), signing, listener).changedRecords())
        .isZero();
    assertThat(Files.readAllBytes(database())).startsWith('P', 'I', 'R', 'D', 2);
    assertThat(attachment("signature")).isPresent();
    replica.catchUp(database());
    assertThat(replica.manifest.version()).isEqualTo(2);
  }

  @Test
  void aRenamedColumnIsANewVersion() throws Exception {
    pack(PackOptions.table("id"), List.of("id,name", "1,one"));
    byte[] columns = attachment("columns").orElseThrow();
    assertThat(update(List.of("id,title", "1,one")).published()).isTrue();
    assertThat(attachment("columns").orElseThrow()).isNotEqualTo(columns);
  }
}
