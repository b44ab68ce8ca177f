package org.pircsi.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;

/** Chooses the settings to audit. */
final class Sweep {
  /** The sweep covers every M up to this K. */
  static final int SMALL = 8;

  /** Smallest first, as walks grow with q; GF(2) last, as it has no coefficients to speak of. */
  private static final List<Integer> ORDERS =
      List.of(3, 4, 5, 7, 8, 9, 11, 13, 16, 32, 64, 128, 256, 1024, 4096, 65536, 2);

  /**
   * One field is not enough: every non-zero element of GF(3) is its own inverse, and in GF(2) and
   * GF(256) every element is its own negative, which hides slips in the weights.
   */
  private static final List<Extra> EXTRAS =
      List.of(new Extra(2, 6), new Extra(5, 5), new Extra(256, 5));

  private record Extra(int order, int mostMessages) {}

  private Sweep() {}

  static boolean allowed(int messageCount, int sideSize, Model model) {
    int least = model == Model.DEMAND_INSIDE ? 1 : 0;
    return messageCount > 0 && sideSize >= least && sideSize - least < messageCount;
  }

  static Optional<Setting> overLeastField(Protocol protocol, int count, int size, Model model) {
    if (!allowed(count, size, model)) {
      return Optional.empty();
    }
    for (int order : ORDERS) {
      Setting setting = new Setting(count, size, model, Field.of(order));
      if (Subject.supports(protocol, setting)) {
        return Optional.of(setting);
      }
    }
    return Optional.empty();
  }

  static List<Setting> small(Protocol protocol) {
    List<Setting> settings = new ArrayList<>();
    for (int count = 1; count <= SMALL; count++) {
      for (Model model : Model.values()) {
        for (int size = 0; size <= count; size++) {
          overLeastField(protocol, count, size, model)
              .ifPresent(least -> addWithExtras(settings, protocol, least));
        }
      }
    }
    return List.copyOf(settings);
  }

  /** The settings of another K that are most like this one, the likest first. */
  static List<Setting> resized(Setting setting, int count) {
    int size = setting.sideSize();
    int scaled = (int) ((long) size * count / setting.messageCount());
    return IntStream.of(size, scaled, count - (setting.messageCount() - size), scaled + 1)
        .distinct()
        .filter(candidate -> allowed(count, candidate, setting.model()))
        .mapToObj(candidate -> new Setting(count, candidate, setting.model(), setting.field()))
        .toList();
  }

  private static void addWithExtras(List<Setting> settings, Protocol protocol, Setting least) {
    settings.add(least);
    for (Extra extra : EXTRAS) {
      if (least.messageCount() <= extra.mostMessages() && extra.order() != least.field().order()) {
        Setting other =
            new Setting(
                least.messageCount(), least.sideSize(), least.model(), Field.of(extra.order()));
        if (Subject.supports(protocol, other)) {
          settings.add(other);
        }
      }
    }
  }
}
