package org.pircsi.cluster.data;

import java.util.HexFormat;
import java.util.List;
import org.pircsi.api.scheme.Rows;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.server.parts.Preparation;

/**
 * Names a scheme's service for one version, down to its code. A node with other code might read a
 * state differently and give a wrong answer, so it gives none.
 */
public record SchemeBuild(String name, String identity) {
  /** Stands in for a scheme where shards only hold the records. */
  public static final SchemeBuild NONE = new SchemeBuild("", "");

  public static SchemeBuild of(Scheme scheme, Manifest manifest, Service service) {
    Preparation ofNoPart =
        new Preparation(scheme, manifest, service, List.of(), List.<Rows>of()::get, () -> {});
    return new SchemeBuild(scheme.name(), HexFormat.of().formatHex(ofNoPart.identity()));
  }

  public static SchemeBuild decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, "the name of a scheme");
    return new SchemeBuild(in.text(), in.text());
  }

  public byte[] encode() {
    return new ByteWriter().text(name).text(identity).toByteArray();
  }

  public boolean isNone() {
    return name.isEmpty();
  }
}
