package org.pircsi.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.format.catalog.Found;
import org.pircsi.format.catalog.Plugins;
import org.pircsi.format.catalog.ProtocolCatalog;

class ProtocolCatalogTest {
  private static final Setting SETTING = new Setting(8, 1, Model.DEMAND_OUTSIDE, Field.of(2));
  private static final Found<Protocol> RP =
      new Found<>(Pircsi.load().protocol("rp"), "built-in", true);

  @Test
  void theBuiltInsAreFoundOnTheClassPath() {
    assertThat(Pircsi.load().protocols())
        .allMatch(installed -> installed.builtIn())
        .extracting(installed -> installed.protocol().name())
        .containsExactly(
            "auto",
            "download-all",
            "model2-disjoint",
            "model2-full",
            "model2-overlap",
            "model2-pair",
            "model2-single",
            "rp");
  }

  @Test
  void autoPicksAPluginOnlyIfAllowedByName() {
    List<Found<Protocol>> installed = List.of(RP, plugin("cheap"));
    assertThat(new ProtocolCatalog(installed, Set.of()).choose("auto", SETTING).name())
        .isEqualTo("rp");
    assertThat(new ProtocolCatalog(installed, Set.of("cheap")).choose("auto", SETTING).name())
        .isEqualTo("cheap");
    assertThatThrownBy(() -> new ProtocolCatalog(installed, Set.of("chep")))
        .hasMessageContaining("cheap, rp");
  }

  @Test
  void duplicateAndMalformedNamesAreErrors() {
    assertThatThrownBy(() -> new ProtocolCatalog(List.of(RP, plugin("rp")), Set.of()))
        .hasMessageContainingAll("built-in", "mine.jar");
    assertThatThrownBy(() -> new ProtocolCatalog(List.of(RP, plugin("auto")), Set.of()))
        .hasMessageContaining("two protocols");
    assertThatThrownBy(() -> new ProtocolCatalog(List.of(plugin("My Scheme")), Set.of()))
        .hasMessageContaining("lower-case");
    assertThatThrownBy(() -> new ProtocolCatalog(List.of(plugin(null)), Set.of()))
        .hasMessageContaining("mine.jar returned null");
  }

  @Test
  void aPluginsFailureDoesNotShowTheDemand() {
    Task task =
        Task.draw(
            new Setting(9999, 1, Model.DEMAND_OUTSIDE, Field.of(2)), 4321, Randomness.secure());
    assertThatThrownBy(
            () ->
                Plugins.call(
                    "mine", () -> plugin("mine").service().plan(task, Randomness.secure())))
        .hasMessageContaining("IndexOutOfBoundsException")
        .hasMessageNotContaining("4321")
        .hasNoCause();
  }

  private static Found<Protocol> plugin(String name) {
    return new Found<>(new Cheap(name), "mine.jar", false);
  }

  private record Cheap(String name) implements Protocol {
    @Override
    public String appliesWhen() {
      return "always";
    }

    @Override
    public String downloadFormula() {
      return "1";
    }

    @Override
    public boolean supports(Setting setting) {
      return true;
    }

    @Override
    public int download(Setting setting) {
      return 1;
    }

    @Override
    public Plan plan(Task task, Randomness random) {
      throw new IndexOutOfBoundsException(task.demand());
    }
  }
}
