package org.pircsi.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.Database;
import org.pircsi.api.Pircsi;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Setting;

class RetrievalTest {
  private static final Pircsi PIRCSI = Pircsi.load();
  private static final Field BYTES = PIRCSI.field(256);

  private final List<byte[]> records = records(10, 256);
  private final Database database = PIRCSI.inMemory(records);

  private static List<byte[]> records(int count, int byteBound) {
    Random random = new Random(count);
    List<byte[]> records = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      byte[] record = new byte[38];
      for (int i = 0; i < record.length; i++) {
        record[i] = (byte) random.nextInt(byteBound);
      }
      records.add(record);
    }
    return records;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 256})
  void everySettingAndDemandIsRetrievedAtCapacity(int order) {
    Field field = PIRCSI.field(order);
    Set<String> used = new TreeSet<>();
    for (int count = 1; count <= 12; count++) {
      List<byte[]> messages = records(count, order == 3 ? 3 : 256);
      Database small = PIRCSI.inMemory(messages);
      for (int size = 0; size < count; size++) {
        for (int demand = 0; demand < count; demand++) {
          Retrieval outside = small.retrieve(demand, small.mixWithout(demand, size, field));
          assertThat(outside.content()).isEqualTo(messages.get(demand));
          assertThat(outside.messagesDownloaded()).isEqualTo((count + size) / (size + 1));

          Retrieval inside = small.retrieve(demand, small.mixWith(demand, size + 1, field));
          assertThat(inside.content()).isEqualTo(messages.get(demand));
          assertThat(inside.messagesDownloaded())
              .isEqualTo(size == 0 ? 0 : size == 1 || size + 1 == count ? 1 : 2);

          for (Retrieval retrieval : List.of(outside, inside)) {
            assertThat(retrieval.rate()).isEqualTo(retrieval.setting().capacity());
            assertThat(retrieval.bytesDown() - 38L * retrieval.messagesDownloaded())
                .isBetween(0L, 64L);
            used.add(retrieval.protocol());
          }
        }
      }
    }
    assertThat(used)
        .containsExactly(
            "model2-disjoint",
            "model2-full",
            "model2-overlap",
            "model2-pair",
            "model2-single",
            "rp");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 9, 257, 65_536})
  void otherFieldsWorkToo(int order) {
    List<byte[]> symbols = records(9, order == 257 ? 2 : Math.min(256, order));
    symbols.forEach(
        record -> {
          for (int i = 0; i < record.length; i += 2) {
            record[i] = 0;
          }
        });
    Database small = PIRCSI.inMemory(symbols);
    for (int size = 1; size <= 9; size++) {
      assertThat(small.retrieve(4, small.mixWith(4, size, PIRCSI.field(order))).content())
          .isEqualTo(symbols.get(4));
      assertThat(small.retrieve(4, small.mixWithout(4, size - 1, PIRCSI.field(order))).content())
          .isEqualTo(symbols.get(4));
    }
  }

  @Test
  void theGapsBetweenThePapersCasesAreCovered() {
    assertThat(PIRCSI.select(new Setting(5, 3, Model.DEMAND_INSIDE, BYTES)).name())
        .isEqualTo("model2-disjoint");
    assertThat(PIRCSI.select(new Setting(5, 4, Model.DEMAND_INSIDE, PIRCSI.field(2))).name())
        .isEqualTo("download-all");
  }

  @Test
  void aSupportOfOneSendsNoRequest() {
    assertThat(database.retrieve(3, database.mixWith(3, 1, BYTES)).bytesUp()).isZero();
  }

  @Test
  void heldRecordsBecomeSideInformation() {
    SideInformation side = database.mix(Map.of(8, records.get(8), 1, records.get(1)), BYTES);
    Retrieval retrieval = database.retrieve(5, side);
    assertThat(retrieval.content()).isEqualTo(records.get(5));
    assertThat(retrieval.messagesDownloaded()).isEqualTo(4);
    assertThatThrownBy(() -> database.retrieve(6, side))
        .hasFieldOrPropertyWithValue("reason", Reason.SPENT);
    assertThatThrownBy(() -> database.mix(Map.of(1, new byte[3]), BYTES))
        .hasMessageContaining("38");
    assertThatThrownBy(() -> database.mix(Map.of(10, records.get(0)), BYTES))
        .hasMessageContaining("0 to 9");
  }

  @Test
  void aRefusedRetrievalSpendsNothing() {
    SideInformation side = database.mixWithout(2, 3, BYTES);
    assertThatThrownBy(() -> database.retrieve(2, side, "model2-pair"))
        .hasMessageContainingAll("does not apply", "use rp");
    assertThatThrownBy(() -> database.retrieve(2, side, "nope"))
        .hasMessageContainingAll("auto", "download-all", "rp");
    assertThatThrownBy(() -> database.retrieve(10, side)).hasMessageContaining("0 to 9");
    assertThatThrownBy(() -> PIRCSI.inMemory(records(11, 256)).retrieve(2, side))
        .hasFieldOrPropertyWithValue("reason", Reason.WRONG_DATABASE);
    assertThat(database.retrieve(2, side, "download-all").content()).isEqualTo(records.get(2));
  }

  @Test
  void malformedSideInformationIsRefusedUnspent() {
    String digest = database.description().digest();
    Combination far = Combination.of(BYTES, new int[] {10}, new int[] {1});
    Combination ternary = Combination.of(PIRCSI.field(3), new int[] {1}, new int[] {1});
    Map<String, SideInformation> causes =
        Map.of(
            "out of range", SideInformation.of(digest, far, records.get(0)),
            "5 bytes", SideInformation.of(digest, ternary, new byte[5]),
            "GF(3)", SideInformation.of(digest, ternary, records.get(1)));
    causes.forEach(
        (cause, side) -> {
          assertThatThrownBy(() -> database.retrieve(0, side)).hasMessageContaining(cause);
          assertThat(side.isSpent()).isFalse();
        });
  }

  @Test
  void aFieldThatCannotCarryTheRecordsIsRefusedWhateverTheSupport() {
    assertThatThrownBy(() -> database.mixWithout(0, 0, PIRCSI.field(3)))
        .hasMessageContaining("GF(256)");
  }
}
