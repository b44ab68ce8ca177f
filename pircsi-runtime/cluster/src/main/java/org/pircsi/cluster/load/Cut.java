package org.pircsi.cluster.load;

import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.api.scheme.Strip;
import org.pircsi.cluster.data.Edition;
import org.pircsi.cluster.data.PackedRows;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.cluster.data.Tiling;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.server.parts.Plugins;

/** A group of shards before it is loaded. */
record Cut(SchemeBuild scheme, List<Piece> pieces) {
  /** A shard before it is loaded. */
  record Piece(Strip strip, int stateLength) {
    long bytes() {
      return PackedRows.length(strip) + stateLength;
    }
  }

  /** A cut for each service. The first holds the records, and is an extra one if none does. */
  static List<Cut> all(Manifest manifest, List<Scheme> schemes) {
    List<Cut> cuts = new ArrayList<>();
    for (Scheme scheme : schemes) {
      Plugins.serviceOf(scheme, manifest)
          .ifPresent(service -> cuts.add(of(SchemeBuild.of(scheme, manifest, service), service)));
    }
    Cut records =
        cuts.stream()
            .filter(
                cut -> new Tiling(cut.pieces.stream().map(Piece::strip).toList()).covers(manifest))
            .findFirst()
            .orElseGet(() -> plain(manifest));
    cuts.remove(records);
    cuts.add(Edition.RECORDS, records);
    return cuts;
  }

  private static Cut of(SchemeBuild scheme, Service service) {
    return new Cut(
        scheme,
        service.parts().stream().map(part -> new Piece(part.strip(), part.stateLength())).toList());
  }

  private static Cut plain(Manifest manifest) {
    return new Cut(
        SchemeBuild.NONE,
        Tiling.plain(manifest).stream().map(strip -> new Piece(strip, 0)).toList());
  }
}
