package org.pircsi.core.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.KeyResult;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Fetched;
import org.pircsi.format.origin.KeyLookup;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.StaleException;
import org.pircsi.store.PackListener;
import org.pircsi.store.PackOptions;
import org.pircsi.store.Packer;

class KeyLookupTest {
  @Test
  void aBatchTooLargeToHoldStillMakesEveryRequestAfterASpoiltRecord(@TempDir Path folder)
      throws IOException, StaleException {
    Path database = folder.resolve("db");
    Path input = Files.writeString(folder.resolve("input"), "key\n");
    Packer.pack(input, database, PackOptions.lines(), PackListener.SILENT);
    List<byte[]> keys = Collections.nCopies(3000, "key".getBytes(UTF_8));
    Counting honest = new Counting(database, false);
    assertThat(new KeyLookup(honest, 1).findAll(keys)).hasSize(3000).allMatch(KeyResult::found);
    Counting lying = new Counting(database, true);
    assertThatThrownBy(() -> new KeyLookup(lying, 1).findAll(keys))
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(Reason.WRONG_ANSWER));
    assertThat(lying.requests).isEqualTo(honest.requests).isGreaterThan(2);
  }

  private static final class Counting implements KeyLookup.Source {
    private final Manifest manifest;
    private final byte[] records;
    private final boolean spoilsFirst;
    int requests;

    Counting(Path database, boolean spoilsFirst) throws IOException, StaleException {
      this.spoilsFirst = spoilsFirst;
      try (Origin file = Origin.open(Endpoint.of(database))) {
        manifest = file.manifest();
        try (InputStream in = file.records(manifest, 0)) {
          records = in.readAllBytes();
        }
      }
    }

    @Override
    public Manifest manifest() {
      return manifest;
    }

    @Override
    public List<Fetched> fetch(int[] indices, int runLength) {
      int length = manifest.recordLength();
      List<Fetched> fetched = new ArrayList<>();
      for (int index : indices) {
        byte[] stored = Arrays.copyOfRange(records, index * length, (index + 1) * length);
        stored[0] ^= (byte) (spoilsFirst && requests == 0 ? 1 : 0);
        fetched.add(new Fetched(index, stored, manifest));
      }
      requests++;
      return fetched;
    }

    @Override
    public Optional<byte[]> attachment(Manifest version, String name) {
      return Optional.empty();
    }
  }
}
