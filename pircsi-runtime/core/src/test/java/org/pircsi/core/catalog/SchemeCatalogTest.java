package org.pircsi.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.Description;
import org.pircsi.api.scheme.Channel;
import org.pircsi.api.scheme.Costs;
import org.pircsi.api.scheme.InstalledScheme;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.format.catalog.Found;
import org.pircsi.format.layout.Shape;
import org.pircsi.format.layout.VerbatimLayout;
import org.pircsi.format.manifest.Manifest;

class SchemeCatalogTest {
  @Test
  void theBuiltInsAreWired() {
    assertThat(Schemes.load(List.of()).all())
        .allMatch(InstalledScheme::builtIn)
        .extracting(installed -> installed.scheme().name())
        .containsExactly("download", "lattice", "wallet");
  }

  @ParameterizedTest
  @CsvSource({
    // records of 256 B, lookups, the service on offer, heap in MiB, the choice
    "100, 1, lattice, 4096, download",
    "65536, 1, lattice, 4096, lattice",
    "65536, 1, none, 4096, download",
    "65536, 1, none, 24, wallet",
    "65536, 1000, lattice, 4096, download",
    "4194304, 1, lattice, 4096, lattice",
    "4194304, 1, none, 4096, wallet",
    "4194304, 10000, lattice, 4096, wallet",
    "4194304, 1000000, lattice, 4096, download",
    "4194304, 1000000, lattice, 1024, wallet",
    "4194304, 9223372036854775807, lattice, 4096, download"
  })
  void autoWeighsTrafficScansAndMemory(
      int records, long lookups, String served, long heap, String choice) {
    Schemes schemes = new SchemeCatalog(with("free"), heap << 20);
    Description database =
        new Manifest(
            new VerbatimLayout(new Shape(new UUID(0, 0), records, 256), 256), 1, new byte[32]);
    assertThat(schemes.cheapest(database, lookups, Set.of(served, "free")).name())
        .isEqualTo(choice);
  }

  @Test
  void aPluginTakesNoNameThatIsInUse() {
    assertThatThrownBy(() -> new SchemeCatalog(with("lattice")))
        .hasMessageContainingAll("two schemes", "mine.jar");
    assertThatThrownBy(() -> new SchemeCatalog(with("auto"))).hasMessageContaining("rename");
    assertThatThrownBy(() -> new SchemeCatalog(with("A b"))).hasMessageContaining("lower-case");
  }

  private static List<Found<Scheme>> with(String plugin) {
    List<Found<Scheme>> schemes = new ArrayList<>(Found.besideTheApi(Scheme.class));
    schemes.add(new Found<>(new Free(plugin), "mine.jar", false));
    return schemes;
  }

  /** Cheaper than any built-in, and still never the choice of auto. */
  private record Free(String name) implements Scheme {
    @Override
    public Costs costs(Description database, long lookups) {
      return new Costs(0, 0, 0, 0);
    }

    @Override
    public Client connect(Channel channel) {
      throw new AssertionError("never connected");
    }
  }
}
