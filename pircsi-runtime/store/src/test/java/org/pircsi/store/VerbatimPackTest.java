package org.pircsi.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.error.PircsiException.Reason;

class VerbatimPackTest extends StoreFixture {
  private byte[] write(int length) throws Exception {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    Files.write(input(), bytes);
    return bytes;
  }

  private static byte[] joined(Replica replica) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int index = 0; index < replica.manifest.recordCount(); index++) {
      all.writeBytes(replica.content(index));
    }
    return all.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 99, 100, 101, 600_000, 600_001})
  void aFileComesBackExactly(int length) throws Exception {
    byte[] bytes = write(length);
    Replica replica = pack(PackOptions.records(100));
    assertThat(replica.manifest.recordCount()).isEqualTo(Math.max(1, (length + 99) / 100));
    assertThat(joined(replica)).isEqualTo(bytes);
    assertThat(namesInFolder()).containsExactly("db", "input");
  }

  @Test
  void growthAndEditsAreFollowed() throws Exception {
    write(1050);
    Replica replica = pack(PackOptions.records(100));
    byte[] bytes = write(1300);
    bytes[150] ^= 1;
    Files.write(input(), bytes);
    UpdateReport report = update();
    assertThat(report.changedRecords()).isEqualTo(4);
    assertThat(replica.catchUp(database())).isEqualTo(report.differenceBytes());
    assertThat(joined(replica)).isEqualTo(bytes);
  }

  @Test
  void trailingZerosAloneMakeAVersion() throws Exception {
    byte[] longer = Arrays.copyOf(write(50), 60);
    Replica replica = pack(PackOptions.records(100));
    Files.write(input(), longer);
    assertThat(update().published()).isTrue();
    replica.catchUp(database());
    assertThat(joined(replica)).isEqualTo(longer);
  }

  @Test
  void fewerRecordsNeedANewSync() throws Exception {
    write(1000);
    Replica replica = pack(PackOptions.records(100));
    write(900);
    UpdateReport report = update();
    assertThat(report.newSyncCause().orElseThrow()).contains("fewer records");
    assertThat(report.description().id()).isEqualTo(replica.manifest.id());
    assertFails(Reason.SYNC_NEEDED, "sync again", () -> replica.catchUp(database()));
  }

  @Test
  void packingOverADatabaseSaysThatItsWalletsAreLost() throws Exception {
    write(10);
    Replica first = pack(PackOptions.records(8));
    assertThat(notes).isEmpty();
    assertThat(pack(PackOptions.records(8)).manifest.id()).isNotEqualTo(first.manifest.id());
    assertThat(notes).singleElement().asString().contains("must sync again");
  }

  @Test
  void wrongInputsAndOptionsAreNamed() throws Exception {
    PackOptions options = PackOptions.records(8);
    assertFails(Reason.INVALID_INPUT, "no such file", () -> pack(options));
    write(10);
    assertFails(
        Reason.INVALID_INPUT, "both", () -> Packer.pack(input(), input(), options, listener));
    assertFails(
        Reason.INVALID_INPUT, "a directory", () -> Packer.pack(input(), folder, options, listener));
    assertFails(Reason.INVALID_INPUT, "not a directory", () -> pack(PackOptions.directory()));
    assertFails(Reason.INVALID_INPUT, "no such file", this::update);
    assertFails(Reason.INVALID_INPUT, "--record-size", () -> PackOptions.records(0));
    assertFails(Reason.INVALID_INPUT, "--ignore-case", options::withIgnoreCase);
    assertFails(Reason.INVALID_INPUT, "--no-header", PackOptions.lines()::withoutHeader);
    assertThat(namesInFolder()).containsExactly("input");
  }
}
