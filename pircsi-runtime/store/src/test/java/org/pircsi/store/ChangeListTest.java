package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pircsi.api.error.PircsiException.Reason;

class ChangeListTest extends StoreFixture {
  enum Form {
    SET,
    DOMAINS,
    FINGERPRINTS,
    TABLE,
    HASHES;

    PackOptions options() {
      return switch (this) {
        case SET -> PackOptions.lines();
        case DOMAINS -> PackOptions.domains();
        case FINGERPRINTS -> PackOptions.domains().withFingerprints();
        case TABLE -> ROWS;
        case HASHES -> PackOptions.hibp();
      };
    }

    boolean hasValues() {
      return this == TABLE || this == HASHES;
    }

    String key(String key) {
      return this == HASHES ? FingerprintTest.hash(key) : key;
    }

    List<String> lines(Map<String, Long> values) {
      String separator = this == HASHES ? ":" : ",";
      return values.entrySet().stream()
          .map(entry -> key(entry.getKey()) + (hasValues() ? separator + entry.getValue() : ""))
          .toList();
    }
  }

  private static String key(int number) {
    return "host" + number + ".example";
  }

  @ParameterizedTest
  @EnumSource
  void randomChangesAreCountedAndFollowedByDifference(Form form) throws Exception {
    Random random = new Random(2);
    Map<String, Long> model = new TreeMap<>();
    for (int i = 0; i < 3000; i += 2) {
      model.put(key(i), 1L);
    }
    Replica replica = pack(form.options(), form.lines(model));
    for (int round = 0; round < 6; round++) {
      Map<String, Long> before = new HashMap<>(model);
      Map<String, Long> added = new TreeMap<>();
      List<String> removed = new ArrayList<>();
      for (int i = 0; i < 25; i++) {
        added.put(key(random.nextInt(3000)), form.hasValues() ? 1L + random.nextInt(3) : 1L);
        removed.add(key(random.nextInt(3000)));
      }
      removed.forEach(model::remove);
      model.putAll(added);
      UpdateReport report =
          round == 3
              ? update(form.lines(model))
              : change(form.lines(added), removed.stream().map(form::key).toList());
      assertKeys(
          report,
          model.keySet().stream().filter(key -> !before.containsKey(key)).count(),
          before.keySet().stream()
              .filter(key -> model.containsKey(key) && !model.get(key).equals(before.get(key)))
              .count(),
          before.keySet().stream().filter(key -> !model.containsKey(key)).count());
      replica.catchUp(database());
      assertHolds(replica, form, model);
    }
    Packer.verify(database(), listener);
  }

  private static void assertHolds(Replica replica, Form form, Map<String, Long> model) {
    assertThat(replica.manifest.keyCount()).isEqualTo(model.size());
    for (int i = 0; i < 3000; i++) {
      Long value = model.get(key(i));
      String row = form == Form.TABLE ? key(i) + "," + value : key(i);
      assertThat(replica.get(key(i))).isEqualTo(value == null ? List.of() : List.of(row));
      if (form == Form.HASHES && value != null) {
        assertThat(replica.count(key(i))).isEqualTo(OptionalLong.of(value));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void outgrowingTheLayoutNeedsNoOriginalInput(Form form) throws Exception {
    Map<String, Long> model = new TreeMap<>(Map.of(key(0), 1L, key(1), 2L));
    pack(form.options(), form.lines(model));
    Files.delete(input());
    model.remove(key(0));
    Map<String, Long> added = new TreeMap<>();
    Stream.iterate(2, i -> i + 1).limit(3000).forEach(i -> added.put(key(i), 7L));
    model.putAll(added);
    UpdateReport report = change(form.lines(added), List.of(form.key(key(0))));
    assertKeys(report, 3000, 0, 1);
    assertThat(report.newSyncCause()).isPresent();
    assertHolds(new Replica(database()), form, model);
  }

  @ParameterizedTest
  @EnumSource
  void aListThatIsAppliedAgainChangesNothing(Form form) throws Exception {
    pack(form.options(), form.lines(Map.of(key(0), 1L, key(1), 2L)));
    List<String> added = form.lines(Map.of(key(2), 3L));
    List<String> removed = List.of(form.key(key(0)));
    assertThat(change(added, removed).published()).isTrue();
    assertThat(notes).noneMatch(note -> note.contains("not there"));
    assertThat(change(added, removed).published()).isFalse();
    assertThat(notes).contains("1 key to remove was not there");
  }

  @Test
  void addedRowsReplaceAllOfTheirKeysRows() throws Exception {
    Replica replica =
        pack(PackOptions.table("id").withIgnoreCase(), List.of("id,n", "a,1", "A,2", "b,3", "b,4"));
    assertKeys(change(List.of("ID;N", "a;5", "a;6", "c;7"), List.of("C")), 1, 1, 0);
    replica.catchUp(database());
    assertThat(replica.get("A")).containsExactly("a,5", "a,6");
    assertThat(replica.get("b")).containsExactly("b,3", "b,4");
    assertThat(replica.get("c")).containsExactly("c,7");
    assertFails(
        Reason.INVALID_INPUT, "other columns", () -> change(List.of("n,id", "8,d"), List.of()));
  }

  @Test
  void aRemovalMatchesAnySpellingAndKeepsTheColumns() throws Exception {
    pack(PackOptions.table("id").withIgnoreCase(), List.of("id,n", "a,1", "b,2", "c,3"));
    byte[] columns = attachment("columns").orElseThrow();
    for (String text : List.of("A\r\n", "id,n\nB,2\n")) {
      ChangeList changes = ChangeList.empty().withRemovals(Files.writeString(input(), text));
      assertKeys(Packer.update(database(), changes, UpdateOptions.defaults(), listener), 0, 0, 1);
    }
    assertKeys(change(List.of(), List.of("absent")), 0, 0, 0);
    assertThat(attachment("columns")).contains(columns);
  }

  @Test
  void recordsAndFilesNeedTheirWholeInput() throws Exception {
    pack(PackOptions.records(4), List.of("abc"));
    assertFails(Reason.INVALID_INPUT, "whole input", () -> change(List.of("a"), List.of()));
    Path files = Files.createDirectory(folder.resolve("files"));
    Packer.pack(files, database(), PackOptions.directory(), listener);
    assertFails(Reason.INVALID_INPUT, "whole input", () -> change(List.of("a"), List.of()));
  }
}
