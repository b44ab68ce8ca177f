package org.pircsi.format.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.pircsi.format.vectors.Vector.hex;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.wire.SchemeReply;
import org.pircsi.format.wire.SchemeRequest;

/** The shared vectors for a scheme's requests and replies. */
class FramingVectorsTest {
  @TestFactory
  Stream<DynamicTest> limits() {
    return Vector.each(
        "framing.txt",
        "limit",
        vector -> {
          Service service = service(vector.integer("query"), vector.integer("answer"), 0);
          assertThat(SchemeRequest.maxQueries(service)).isEqualTo(vector.integer("queries"));
        });
  }

  @TestFactory
  Stream<DynamicTest> requests() {
    return Vector.each(
        "framing.txt",
        "request",
        vector -> {
          Manifest manifest = Manifest.decode(vector.bytes("manifest"), "the manifest");
          List<byte[]> queries = vector.list("queries");
          Service service = service(queries.get(0).length, 1, 0);
          assertThat(hex(SchemeRequest.frame(manifest, service, queries)))
              .isEqualTo(vector.text("bytes"));
        });
  }

  @TestFactory
  Stream<DynamicTest> replies() {
    return Vector.each(
        "framing.txt",
        "reply",
        vector -> {
          if (vector.has("damaged")) {
            assertThatIOException().isThrownBy(() -> replyOf(vector));
          } else {
            SchemeReply reply = replyOf(vector);
            assertThat(hex(reply.preamble())).isEqualTo(vector.text("preamble"));
            assertThat(hex(reply.answers())).isEqualTo(vector.text("answers"));
          }
        });
  }

  private static SchemeReply replyOf(Vector vector) throws IOException {
    return SchemeReply.read(
        new ByteArrayInputStream(vector.bytes("bytes")),
        vector.bytes("request"),
        service(1, vector.integer("answer-length"), vector.integer("preamble-length")),
        vector.integer("count"));
  }

  private static Service service(int queryLength, int answerLength, int preambleLength) {
    return new Service(queryLength, List.of(new Lengths(answerLength, preambleLength)));
  }

  /** Framing asks a part for its lengths alone. */
  private record Lengths(int answerLength, int preambleLength) implements Part {
    @Override
    public Strip strip() {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<byte[]> answer(Rows rows, ByteBuffer state, List<byte[]> queries) {
      throw new UnsupportedOperationException();
    }
  }
}
