package org.pircsi.server.parts;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Manifest;

/**
 * Some parts of a scheme's service to make ready, for one version.
 *
 * @param numbers which parts, by their place in the service
 * @param rows gives the rows of a part, by its number
 * @param requireIntact throws if the rows may have changed; no state is saved until it has passed
 */
public record Preparation(
    Scheme scheme,
    Manifest version,
    Service service,
    List<Integer> numbers,
    IntFunction<Rows> rows,
    Runnable requireIntact) {
  private static final int NAME_BYTES = 8;

  Part part(int number) {
    return service.parts().get(number);
  }

  long stateBytes(List<Integer> some) {
    return some.stream().mapToLong(number -> part(number).stateLength()).sum();
  }

  /** A digest of everything that the states depend on. */
  public byte[] identity() {
    ByteWriter out = new ByteWriter().text(scheme.name());
    out.bytes(CodeDigest.of(scheme.getClass())).sized(version.encode());
    out.varint(service.queryLength());
    for (Part part : service.parts()) {
      Strip strip = part.strip();
      out.bytes(CodeDigest.of(part.getClass()));
      out.i64(strip.offset()).i32(strip.width()).i64(strip.stride()).i32(strip.rowCount());
      out.i32(part.stateLength()).i32(part.preambleLength()).i32(part.answerLength());
    }
    return Sha256.of(out.toByteArray(), 0, out.size());
  }

  /** What the names of its files start with: the database, its version, and the identity. */
  String filePrefix(byte[] identity) {
    String brief = HexFormat.of().formatHex(identity, 0, NAME_BYTES);
    return version.id() + "-" + version.version() + "-" + brief + ".";
  }

  /** Runs the scheme's own preparing of a part, into zeroed bytes. */
  public void fill(int number, ByteBuffer state) {
    Rows strip = rows.apply(number);
    Plugins.call(
        scheme.name(),
        "prepare",
        () -> {
          part(number).prepare(strip, state.duplicate());
          return state;
        });
    requireIntact.run();
  }
}
