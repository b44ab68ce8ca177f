package org.pircsi.format.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

class ExchangeTest {
  private final Random random = new Random(2);
  private final byte[] records = Samples.bytes(random, 100 * 7);
  private final Manifest manifest = Samples.manifest(records, 7, 5);
  private final Query pair = Samples.query(random, 256, 100, new int[] {3, 9}, new int[] {4});

  @Test
  void aBatchIsAnsweredInOrder() throws Exception {
    for (int trial = 0; trial < 200; trial++) {
      List<Query> batch = new ArrayList<>();
      for (int i = random.nextInt(4); i > 0; i--) {
        batch.add(
            Samples.anyQuery(random, random.nextBoolean() ? 2 : 256, 1 + random.nextInt(100)));
      }
      assertAnswered(records, 7, batch);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 256})
  void slicesLeaveNoSeam(int order) throws Exception {
    int count = 600_000;
    byte[] symbols = new byte[2 * count];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (byte) random.nextInt(order);
    }
    int[][] singles = new int[100_000][];
    Arrays.setAll(singles, index -> new int[] {index});
    int[] all = IntStream.range(0, count).toArray();
    int[] unordered = random.ints(300_000, 0, count).toArray();
    assertAnswered(
        symbols,
        2,
        List.of(
            Samples.query(random, order, count, Arrays.copyOf(all, 1 << 18), all, unordered),
            Samples.query(random, order, count, Samples.partition(random, count, 387)),
            Samples.query(random, order, count, singles)));
  }

  @Test
  void anyChangeToAReplyIsAPassingFault() throws Exception {
    byte[] request = frame(manifest, List.of(pair));
    byte[] reply = Responder.answer(manifest, Messages.of(records, 7), request).readAllBytes();
    List<byte[]> changed = new ArrayList<>();
    for (int i = 0; i < reply.length; i++) {
      changed.add(Arrays.copyOf(reply, i));
      changed.add(flipped(reply, i));
    }
    changed.add(Arrays.copyOf(reply, reply.length + 1));
    Query other = Samples.query(random, 256, 100, new int[] {3, 9}, new int[] {5});
    byte[] otherRequest = frame(manifest, List.of(other));
    changed.add(Responder.answer(manifest, Messages.of(records, 7), otherRequest).readAllBytes());
    for (byte[] bytes : changed) {
      assertThatIOException()
          .isThrownBy(
              () -> Reply.read(new ByteArrayInputStream(bytes), request, 2, 7, (r, b, o) -> {}));
    }
  }

  @Test
  void anyChangeToARequestIsDamage() {
    byte[] request = frame(manifest, List.of(pair));
    for (int i = 0; i < request.length; i++) {
      for (byte[] bytes : List.of(flipped(request, i), Arrays.copyOf(request, i))) {
        assertRefused(Reason.DAMAGED, () -> Request.parse(bytes, manifest));
      }
    }
  }

  @Test
  void aRequestNamesItsVersion() {
    byte[] request = frame(manifest, List.of(pair));
    assertThatThrownBy(() -> Request.parse(request, Samples.manifest(records, 7, 8)))
        .isInstanceOfSatisfying(
            StaleException.class, stale -> assertThat(stale.currentVersion()).isEqualTo(8));
    assertRefused(
        Reason.UNAVAILABLE, () -> Request.parse(request, Samples.manifest(records, 7, 4)));
    assertRefused(
        Reason.WRONG_DATABASE,
        () -> Request.parse(request, Samples.manifest(flipped(records, 0), 7, 5)));
    assertRefused(
        Reason.WRONG_DATABASE, () -> new VersionTag(new UUID(1, 1), 1, 0).requireCurrent(manifest));
  }

  @Test
  void aTagHasOneSpelling() {
    VersionTag tag = VersionTag.of(manifest);
    assertThat(VersionTag.parse(tag.toString())).contains(tag);
    assertThat(VersionTag.parse(tag.toString().replace("-5-", "-05-"))).isEmpty();
  }

  @Test
  void aQueryCannotReachPastTheDatabase() {
    byte[] request = frame(manifest, List.of(Samples.query(random, 2, 101, new int[] {100})));
    assertRefused(Reason.INVALID_INPUT, () -> Request.parse(request, manifest));
  }

  @Test
  void whatTheBudgetAllowsTheServerAllowsAndNoMore() throws Exception {
    int count = 1 << 16;
    Manifest wide = Samples.manifest(new byte[count * 64], 64, 1);
    int[][] singles = new int[count][];
    Arrays.setAll(singles, index -> new int[] {index});
    List<Query> kinds =
        List.of(
            pair,
            Samples.query(random, 2, count, singles),
            Samples.query(random, 65536, count, random.ints(2 * count - 1, 0, count).toArray()));
    for (Query query : kinds) {
      BatchBudget budget = new BatchBudget(wide);
      int size = 1;
      while (budget.add(query)) {
        size++;
      }
      byte[] encoded = QueryCodec.encode(query);
      byte[] full = Request.frame(wide, Collections.nCopies(size, encoded));
      assertThat(full.length).isLessThanOrEqualTo(new Limits(wide).maxRequestLength());
      assertThat(Request.parse(full, wide).queryCount()).isEqualTo(size);
      byte[] over = Request.frame(wide, Collections.nCopies(size + 2, encoded));
      assertRefused(Reason.REFUSED, () -> Request.parse(over, wide));
    }
  }

  private static void assertAnswered(byte[] records, int length, List<Query> batch)
      throws IOException, StaleException {
    Manifest manifest = Samples.manifest(records, length, 1);
    Messages messages = Messages.of(records, length);
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    batch.forEach(query -> expected.writeBytes(query.field().evaluate(query, messages)));
    byte[] request = frame(manifest, batch);
    byte[] rows = new byte[expected.size()];
    long read =
        Reply.read(
            Responder.answer(manifest, messages, request),
            request,
            rows.length / length,
            length,
            (row, buffer, at) -> System.arraycopy(buffer, at, rows, (int) row * length, length));
    assertThat(Arrays.mismatch(rows, expected.toByteArray())).isEqualTo(-1);
    assertThat(read).isEqualTo(rows.length + 21);
  }

  private static byte[] frame(Manifest manifest, List<Query> batch) {
    return Request.frame(manifest, batch.stream().map(QueryCodec::encode).toList());
  }

  private static byte[] flipped(byte[] bytes, int position) {
    byte[] copy = bytes.clone();
    copy[position] ^= 2;
    return copy;
  }

  private static void assertRefused(Reason reason, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            PircsiException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
