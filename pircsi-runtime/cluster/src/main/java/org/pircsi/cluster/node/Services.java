package org.pircsi.cluster.node;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.cluster.data.SchemeBuild;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.server.parts.Plugins;

/** The schemes that are installed on this node. No code is ever taken from another. */
final class Services {
  /** Each version has its own builds, and only the last few versions are asked for. */
  private static final int MOST_REMEMBERED = 64;

  record Installed(Scheme scheme, Service service) {}

  private final List<Scheme> schemes;
  private final Map<SchemeBuild, Optional<Installed>> known = new ConcurrentHashMap<>();

  Services(List<Scheme> schemes) {
    this.schemes = List.copyOf(schemes);
  }

  Optional<Installed> find(SchemeBuild build, Manifest manifest) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(build, any -> match(build, manifest));
  }

  Installed require(SchemeBuild build, Manifest manifest) {
    return find(build, manifest).orElseThrow(() -> missing(build));
  }

  private Optional<Installed> match(SchemeBuild build, Manifest manifest) {
    return schemes.stream()
        .filter(scheme -> scheme.name().equals(build.name()))
        .findFirst()
        .flatMap(
            scheme ->
                Plugins.serviceOf(scheme, manifest)
                    .filter(service -> SchemeBuild.of(scheme, manifest, service).equals(build))
                    .map(service -> new Installed(scheme, service)));
  }

  private static PircsiException missing(SchemeBuild build) {
    return new PircsiException(
        Reason.UNAVAILABLE,
        "a node lacks the scheme "
            + build.name()
            + ", or has another build of it; give the load and all nodes the same pircsi and"
            + " --plugins, and load again");
  }
}
