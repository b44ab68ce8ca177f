package org.pircsi.cli.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Pircsi;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Auditor;
import picocli.CommandLine.Option;

/** The options that say which settings to audit. Whatever is left out is swept. */
final class SettingOptions {
  private static final int SWEPT_MESSAGES = 8;
  private static final int MOST_MESSAGES_FOR_ALL_SIZES = 32;

  enum Demand {
    OUTSIDE(Model.DEMAND_OUTSIDE, 0),
    INSIDE(Model.DEMAND_INSIDE, 1);

    private final Model model;
    private final int leastSideSize;

    Demand(Model model, int leastSideSize) {
      this.model = model;
      this.leastSideSize = leastSideSize;
    }
  }

  @Option(names = "--messages", paramLabel = "K", description = "The number of messages.")
  private @Nullable Integer messages;

  @Option(names = "--side-size", paramLabel = "M", description = "The size of the support.")
  private @Nullable Integer sideSize;

  @Option(
      names = "--field",
      paramLabel = "Q",
      description = "The field's order. Default: 3, or a larger one if the protocol needs it.")
  private @Nullable Integer order;

  @Option(
      names = "--model",
      paramLabel = "WHERE",
      description =
          "Whether the demand is outside or inside the support. Default: each that applies.")
  private @Nullable Demand demand;

  boolean areGiven() {
    return messages != null && sideSize != null;
  }

  List<Setting> select(Pircsi pircsi, Protocol protocol, Auditor auditor) {
    check();
    boolean open = messages == null && sideSize == null && order == null && demand == null;
    List<Setting> settings =
        open
            ? auditor.smallSettings()
            : narrowed(protocol, auditor, order == null ? null : pircsi.field(order));
    if (settings.isEmpty()) {
      throw PircsiException.invalid(
          "%s does not apply %s; it applies when: %s",
          protocol.name(),
          messages == null ? "in any such setting up to K=" + SWEPT_MESSAGES : "at these sizes",
          protocol.appliesWhen());
    }
    return settings;
  }

  private void check() {
    if (messages != null && messages < 1) {
      throw PircsiException.invalid("--messages must be at least 1, not %d", messages);
    }
    if (sideSize != null && (sideSize < 0 || (messages != null && sideSize > messages))) {
      throw PircsiException.invalid("--side-size must be from 0 to --messages, not %d", sideSize);
    }
    if (messages != null && messages > MOST_MESSAGES_FOR_ALL_SIZES && sideSize == null) {
      throw PircsiException.invalid(
          "with more than %d messages, give --side-size too", MOST_MESSAGES_FOR_ALL_SIZES);
    }
  }

  private List<Setting> narrowed(Protocol protocol, Auditor auditor, @Nullable Field field) {
    List<Setting> settings = new ArrayList<>();
    for (int count : valuesOf(messages, 1, SWEPT_MESSAGES)) {
      for (Demand where : demand == null ? Demand.values() : new Demand[] {demand}) {
        for (int size : valuesOf(sideSize, 0, count)) {
          if (size >= where.leastSideSize && size - where.leastSideSize < count) {
            Optional<Setting> setting =
                field == null
                    ? auditor.setting(count, size, where.model)
                    : Optional.of(new Setting(count, size, where.model, field))
                        .filter(protocol::supports);
            setting.ifPresent(settings::add);
          }
        }
      }
    }
    return settings;
  }

  private static int[] valuesOf(@Nullable Integer given, int least, int most) {
    return given == null ? IntStream.rangeClosed(least, most).toArray() : new int[] {given};
  }
}
