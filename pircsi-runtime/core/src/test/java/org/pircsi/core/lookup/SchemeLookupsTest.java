package org.pircsi.core.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.api.wallet.LookupListener;
import org.pircsi.api.wallet.LookupOptions;
import org.pircsi.api.wallet.Lookups;
import org.pircsi.core.catalog.SchemeCatalog;
import org.pircsi.format.catalog.Found;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

class SchemeLookupsTest {
  @TempDir Path folder;
  private StandIn server;
  private final List<String> used = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"blunt", "download", "wallet"})
  void followsAnUpdateButNotANewPack(String scheme) throws IOException {
    pack(lines(300), PackOptions.lines());
    try (Lookups lookups = connect(scheme, new Blunt())) {
      assertThat(found(lookups, "k7", "k300")).containsExactly(true, false);
      update(lines(3000));
      assertThat(found(lookups, "k7", "k2999", "k3000")).containsExactly(true, true, false);
      assertThat(lookups.description().version()).isEqualTo(2);
      Packer.pack(input("other\n"), database(), PackOptions.lines(), PackListener.SILENT);
      for (int call = 0; call < 2; call++) {
        assertFails(Reason.WRONG_DATABASE, "connect again", () -> lookups.find("k7"));
      }
    }
  }

  @Test
  void theOldVersionAnswersUntilTheNewIsPrepared() throws IOException {
    pack(lines(300), PackOptions.lines());
    server.offer();
    server.preparing = true;
    update(lines(301));
    try (Lookups lookups = connect("blunt", new Blunt())) {
      assertThat(found(lookups, "k7", "k300")).containsExactly(true, false);
      assertThat(lookups.description().version()).isEqualTo(1);
      server.preparing = false;
      assertThat(found(lookups, "k300")).containsExactly(true);
    }
  }

  @Test
  void anIndexThatAnUpdateRemovedStillMakesItsRequest() throws IOException {
    pack("aabbccdd", PackOptions.records(2));
    List<List<String>> seen = new ArrayList<>();
    try (Lookups kept = connect("blunt", new Blunt());
        Lookups removed = connect("blunt", new Blunt())) {
      update("aabb");
      server.calls.clear();
      assertThat(kept.get(1)).asString().isEqualTo("bb");
      seen.add(List.copyOf(server.calls));
      server.calls.clear();
      assertFails(Reason.INVALID_INPUT, "0 to 1", () -> removed.get(3));
      assertThat(seen).containsExactly(server.calls);
    }
  }

  @Test
  void anIndexBeyondTheManifestMakesItsRequestToo() throws IOException {
    pack("aabb", PackOptions.records(2));
    try (Lookups lookups = connect("blunt", new Blunt())) {
      lookups.get(1);
      assertFails(Reason.INVALID_INPUT, "0 to 1", () -> lookups.get(2));
    }
    assertThat(server.calls).hasSize(3).endsWith(server.calls.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"blunt", "wallet"})
  void aFaultSendsTheSameBytesAndARefusalForSizeSendsHalves(String scheme) throws IOException {
    pack("abcdefgh".repeat(50), PackOptions.records(1));
    try (Lookups lookups = connect(scheme, new Blunt())) {
      server.faultsToCome = 1;
      assertThat(lookups.get(2)).asString().isEqualTo("c");
      assertThat(server.requests).hasSize(2).containsOnly(server.requests.get(0));
      server.longestRequest = 2 * server.requests.get(0).length;
      StringBuilder letters = new StringBuilder();
      lookups.getAll(IntStream.range(0, 64).toArray()).forEach(r -> letters.append((char) r[0]));
      assertThat(letters).hasToString("abcdefgh".repeat(8));
      assertThat(server.requests.get(2).length).isGreaterThan(server.longestRequest);
      server.longestRequest = 1;
      assertFails(Reason.REFUSED, "too large", () -> lookups.getAll(1, 2));
      server.longestRequest = Integer.MAX_VALUE;
      assertThat(lookups.get(3)).asString().isEqualTo("d");
    }
  }

  /** The keys need several groups. */
  @Test
  void aSpoiltRecordChangesNothingThatIsSent() throws IOException {
    pack(lines(3), PackOptions.lines().withRecordSize(64));
    List<byte[]> keys = IntStream.range(0, 1100).mapToObj(i -> ("k" + i).getBytes(UTF_8)).toList();
    try (Lookups lookups = connect("blunt", new Blunt())) {
      lookups.findAll(keys);
    }
    List<String> honest = List.copyOf(server.calls);
    server.calls.clear();
    AtomicBoolean first = new AtomicBoolean(true);
    Blunt liedTo =
        new Blunt(
            client ->
                (firsts, runLength) -> {
                  List<byte[]> runs = client.fetch(firsts, runLength);
                  runs.get(0)[9] ^= (byte) (first.getAndSet(false) ? 1 : 0);
                  return runs;
                });
    try (Lookups lookups = connect("blunt", liedTo)) {
      assertFails(Reason.WRONG_ANSWER, "", () -> lookups.findAll(keys));
    }
    assertThat(server.calls).isEqualTo(honest);
  }

  @Test
  void aTablesColumnsAreAskedForOnceAndFirstWhateverIsFound() throws IOException {
    pack("code,name\nfr,France\n", PackOptions.table("code"));
    try (Lookups lookups = connect("blunt", new Blunt())) {
      assertThat(lookups.find("xx").rows()).isEmpty();
      assertThat(server.calls).hasSize(3).startsWith("offer", "columns");
      assertThat(lookups.find("fr").rows()).containsExactly(Map.of("code", "fr", "name", "France"));
      assertThat(server.calls).hasSize(4);
    }
  }

  @Test
  void aSchemeThatMisbehavesFailsAndNeverMakesAKeyAbsent() throws IOException {
    pack("abcdefgh", PackOptions.records(1));
    Blunt forging =
        new Blunt(
            client ->
                (firsts, runLength) -> {
                  try {
                    return client.fetch(firsts, runLength);
                  } catch (RuntimeException swallowed) {
                    return List.of(new byte[1]);
                  }
                });
    server.longestRequest = 1;
    assertFails(Reason.REFUSED, "too large", () -> connect("blunt", forging).get(1));
    Blunt empty = new Blunt(client -> (firsts, runLength) -> List.of());
    assertFails(Reason.PLUGIN, "one run", () -> connect("blunt", empty).get(1));
    Blunt ragged = new Blunt(client -> (firsts, runLength) -> List.of(new byte[2]));
    assertFails(Reason.PLUGIN, "whole records", () -> connect("blunt", ragged).get(1));
    Blunt crashing =
        new Blunt(
            client ->
                (firsts, runLength) -> {
                  throw new IllegalStateException("wanted " + Arrays.toString(firsts));
                });
    assertThatThrownBy(() -> connect("blunt", crashing).get(6))
        .hasMessageContaining("IllegalStateException")
        .hasMessageNotContaining("wanted")
        .hasNoCause();
  }

  @Test
  void autoMovesOnAsLookupsAddUpAndDownloadsOnce() throws IOException {
    pack("x".repeat(500), PackOptions.records(1));
    try (Lookups lookups = connect("auto", new Blunt())) {
      for (int call = 0; call < 4; call++) {
        lookups.getAll(new int[40]);
      }
    }
    assertThat(used).containsExactly("blunt", "blunt", "download", "download");
    assertThat(server.calls).containsOnlyOnce("records");
  }

  @Test
  void whatIsRefusedSendsNothing() throws IOException {
    pack(lines(3), PackOptions.lines());
    assertFails(Reason.INVALID_INPUT, "download, lattice", () -> connect("blnt", new Blunt()));
    assertThat(server.calls).isEmpty();
    assertFails(Reason.REFUSED, "serve --scheme lattice", () -> connect("lattice", new Blunt()));
    Lookups lookups = connect("download", new Blunt());
    assertFails(Reason.INVALID_INPUT, "out of range", () -> lookups.getAll(0, -1));
    assertFails(Reason.INVALID_INPUT, "hashes", () -> lookups.findAllHashed(List.of("00")));
    assertThat(lookups.getAll()).isEmpty();
    assertThat(lookups.findAll(List.of())).isEmpty();
    assertThat(server.calls).containsOnly("offer");
    lookups.close();
    assertThatThrownBy(() -> lookups.get(0)).isInstanceOf(IllegalStateException.class);
  }

  private Lookups connect(String name, Blunt blunt) {
    List<Found<Scheme>> schemes = new ArrayList<>(Found.besideTheApi(Scheme.class));
    schemes.add(new Found<>(blunt, "test", true));
    LookupListener listener =
        new LookupListener() {
          @Override
          public void using(String scheme) {
            used.add(scheme);
          }
        };
    // Only its patience is used: the stand-in is the origin.
    Endpoint endpoint = Endpoint.of("http://127.0.0.1").withPatience(Duration.ofMinutes(1));
    LookupOptions options = LookupOptions.defaults().withScheme(name).withListener(listener);
    return SchemeLookups.connect(server, endpoint, new SchemeCatalog(schemes), options);
  }

  private static List<Boolean> found(Lookups lookups, String... keys) {
    return lookups.findAll(Arrays.stream(keys).map(key -> key.getBytes(UTF_8)).toList()).stream()
        .map(KeyResult::found)
        .toList();
  }

  private static void assertFails(Reason reason, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  private static String lines(int count) {
    return String.join("\n", IntStream.range(0, count).mapToObj(i -> "k" + i).toList());
  }

  private Path database() {
    return folder.resolve("db");
  }

  private Path input(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  private void pack(String text, PackOptions options) throws IOException {
    Packer.pack(input(text), database(), options, PackListener.SILENT);
    server = new StandIn(database());
  }

  private void update(String text) throws IOException {
    Packer.update(database(), input(text), PackListener.SILENT);
  }
}
