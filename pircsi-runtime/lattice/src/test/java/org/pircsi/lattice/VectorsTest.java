package org.pircsi.lattice;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.scheme.Channel;
import org.pircsi.lattice.ring.Gaussian;
import org.pircsi.lattice.ring.Modulus;
import org.pircsi.lattice.ring.PublicPolynomials;
import org.pircsi.lattice.ring.Ring;

/** The published vectors, which pin the wire for every other client. Never change one. */
class VectorsTest {
  private static final String ARROW = " -> ";

  @Test
  void everyLineHolds() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("../../docs/vectors/lattice.txt")).stream()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();
    assertThat(lines).hasSizeGreaterThan(50);
    for (String line : lines) {
      String[] sides = line.split(ARROW, 2);
      assertThat(outputs(sides[0])).as(sides[0]).isEqualTo(sides[1]);
    }
  }

  static String outputs(String inputs) {
    String[] words = inputs.split(" ", -1);
    Map<String, String> text = new HashMap<>();
    for (int i = 1; i < words.length; i++) {
      String[] pair = words[i].split("=", 2);
      text.put(pair[0], pair[1]);
    }
    Inputs in = new Inputs(text);
    return switch (words[0]) {
      case "round" -> "v=" + Modulus.round(in.big("x"), in.number("b"));
      case "lift" -> "x=" + Modulus.lift(in.big("v"), in.number("b"));
      case "draw" -> "x=" + Gaussian.draw(HexFormat.fromHexDigitsToLong(text.get("u64")));
      case "public" -> polynomial(in.number("i"));
      case "shape" -> shape(in.sizes());
      case "lookup" -> lookup(in);
      default -> throw new AssertionError(inputs);
    };
  }

  private static String polynomial(int number) {
    long[] coefficients = new PublicPolynomials().slots(number);
    Ring.toCoefficients(coefficients);
    Arrays.setAll(coefficients, i -> Modulus.reduce(coefficients[i]));
    ByteBuffer bytes = ByteBuffer.allocate(Ring.DEGREE * Long.BYTES);
    bytes.asLongBuffer().put(coefficients);
    return "first="
        + coefficients[0]
        + " last="
        + coefficients[Ring.DEGREE - 1]
        + " sha256="
        + sha256(bytes.array());
  }

  private static String shape(Sizes sizes) {
    Shape shape;
    try {
      shape = Shape.of(sizes);
    } catch (PircsiException e) {
      return "refused";
    }
    List<Integer> values =
        List.of(
            shape.groupsPerBand(),
            shape.bands(),
            shape.rows(),
            shape.stride(),
            shape.queriesPerLookup(),
            shape.selectionBits(),
            shape.queryLength(),
            shape.answerLength(),
            shape.preambleLength());
    return IntStream.range(0, values.size())
        .mapToObj(i -> "kBnSmbQAP".charAt(i) + "=" + values.get(i))
        .collect(joining(" "));
  }

  private static String lookup(Inputs in) {
    Sizes sizes = in.sizes();
    Shape shape = Shape.of(sizes);
    int length = sizes.recordLength();
    byte[] records = new KeyStream(in.number("records")).bytes(sizes.recordCount() * length);
    LocalServer server = new LocalServer(sizes, shape, records);
    int index = in.number("index");

    byte[] run = fetch(server, in);
    assertThat(run)
        .isEqualTo(
            Arrays.copyOfRange(records, index * length, (index + in.number("count")) * length));
    Channel.Reply reply = server.replies.get(0);
    ByteBuffer bytes = ByteBuffer.allocate((int) server.bytesDown).put(reply.preamble());
    reply.answers().forEach(bytes::put);
    String queries = server.requests.get(0).stream().map(VectorsTest::sha256).collect(joining(","));

    server.spoil =
        answer -> IntStream.range(0, answer.length).forEach(i -> answer[i] ^= (byte) 0xff);
    byte[] spoilt = fetch(server, in);
    assertThat(spoilt).isNotEqualTo(run);
    return "queries="
        + queries
        + " run="
        + sha256(run)
        + " spoilt="
        + sha256(spoilt)
        + " reply="
        + Base64.getEncoder().encodeToString(bytes.array());
  }

  private static byte[] fetch(LocalServer server, Inputs in) {
    return new LatticeClient(server, Shape.of(in.sizes()), new KeyStream(in.number("random")))
        .fetch(new int[] {in.number("index")}, in.number("count"))
        .get(0);
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private record Inputs(Map<String, String> text) {
    long big(String name) {
      return Long.parseLong(text.get(name));
    }

    int number(String name) {
      return Math.toIntExact(big(name));
    }

    Sizes sizes() {
      return new Sizes(number("K"), number("L"), number("T"));
    }
  }
}
