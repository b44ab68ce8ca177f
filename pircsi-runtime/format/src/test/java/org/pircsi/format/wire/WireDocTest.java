package org.pircsi.format.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;

/** Keeps docs/wire.md true, and with it the format that other clients are written to. */
class WireDocTest {
  private static final byte[] RECORDS = "abcdefghijklmnopqrstuvwxyz012345".getBytes(US_ASCII);
  private static final Manifest MANIFEST = Samples.manifest(RECORDS, 2, 1);

  private final String page;

  WireDocTest() throws IOException {
    page = Files.readString(Path.of("../../docs/wire.md"));
  }

  @Test
  void theManifestAndItsTag() {
    assertThat(MANIFEST.encode()).isEqualTo(bytes("manifest"));
    assertThat(VersionTag.of(MANIFEST).toString()).isEqualTo(block("tag").strip());
  }

  @Test
  void theQueries() {
    Query.Builder gaps = Query.builder(Field.of(2), 16);
    gaps.add(1, 1).add(6, 1).add(13, 1).endCombination().add(2, 1).add(3, 1).add(11, 1);
    assertEncodes(gaps, "gaps");
    assertEncodes(Query.builder(Field.of(256), 3).add(0, 7).add(1, 1).add(2, 200), "run");
    assertEncodes(Query.builder(Field.of(3), 16).add(9, 2).add(4, 1), "list");
  }

  @Test
  void theRequestAndItsReply() throws Exception {
    assertThat(Request.frame(MANIFEST, List.of(bytes("gaps")))).isEqualTo(bytes("request"));
    assertThat(Responder.answer(MANIFEST, Messages.of(RECORDS, 2), bytes("request")))
        .hasBinaryContent(bytes("reply"));
  }

  @Test
  void aSchemesRequestAndItsReply() {
    List<byte[]> queries = List.of(new byte[] {1, 2, 3}, new byte[] {4, 5, 6});
    byte[] request = SchemeRequest.frame(MANIFEST, EchoPart.service(3, 2, 2), queries);
    assertThat(request).isEqualTo(bytes("scheme-request"));
    HexFormat hex = HexFormat.of();
    assertThat(
            new SchemeResponder(
                request,
                List.of(ByteBuffer.wrap(hex.parseHex("a0b0"))),
                () -> List.of(hex.parseHex("a1b1"), hex.parseHex("a2b2"))))
        .hasBinaryContent(bytes("scheme-reply"));
  }

  @Test
  void theEdgeCases() throws Exception {
    Query.Builder query = Query.builder(Field.of(2), 16);
    assertThat(rowsFor(List.of())).isEmpty();
    assertThat(rowsFor(List.of(QueryCodec.encode(query.build())))).isEmpty();
    query = Query.builder(Field.of(2), 16).endCombination();
    query.add(3, 1).add(3, 1).endCombination().add(3, 1).add(0, 1).add(3, 1).endCombination();
    assertThat(rowsFor(List.of(QueryCodec.encode(query.build()))))
        .containsExactly(0, 0, 0, 0, 'a', 'b');
    HexFormat hex = HexFormat.of();
    // N = 0; N > K; bits left over that are not zero; a byte left over; coding 3; no first size.
    for (String refused :
        List.of("02000000", "02110000", "0210010089", "0210000000", "021001000f", "0210010000")) {
      assertThatThrownBy(() -> rowsFor(List.of(hex.parseHex(refused))))
          .as(refused)
          .isInstanceOfSatisfying(
              PircsiException.class, e -> assertThat(e.reason()).isEqualTo(Reason.INVALID_INPUT));
    }
    assertThat(rowsFor(List.of(hex.parseHex("0210010009")))).containsExactly(0, 0);
  }

  private static byte[] rowsFor(List<byte[]> queries) throws Exception {
    byte[] request = Request.frame(MANIFEST, queries);
    byte[] reply = Responder.answer(MANIFEST, Messages.of(RECORDS, 2), request).readAllBytes();
    return Arrays.copyOfRange(reply, 5, reply.length - 16);
  }

  @Test
  void theRefusalsAndRoutes() {
    for (Refusal refusal : Refusal.values()) {
      assertThat(page).contains("| " + refusal.status() + " | `" + refusal.code() + "` |");
    }
    assertThat(page)
        .contains(Routes.MANIFEST, Routes.RECORDS, Routes.DIFFERENCE, Routes.ANSWER)
        .contains(Routes.HEALTH, Routes.METRICS, Routes.ERROR_HEADER, Routes.VERSION_HEADER);
  }

  private void assertEncodes(Query.Builder open, String example) {
    Query query = open.endCombination().build();
    assertThat(QueryCodec.encode(query)).isEqualTo(bytes(example));
    assertThat(QueryCodec.decode(bytes(example))).isEqualTo(query);
  }

  /** Each line of an example has bytes, and after two spaces a remark. */
  private byte[] bytes(String name) {
    String hex =
        block(name).lines().map(line -> line.split("  ", 2)[0]).collect(Collectors.joining(" "));
    return HexFormat.ofDelimiter(" ").parseHex(hex);
  }

  private String block(String name) {
    Matcher block = Pattern.compile("```text " + name + "\\R([^`]*)```").matcher(page);
    assertThat(block.find()).as("the example '%s'", name).isTrue();
    return block.group(1);
  }
}
