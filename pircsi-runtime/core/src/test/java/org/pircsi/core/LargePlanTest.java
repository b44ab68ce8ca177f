package org.pircsi.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.pircsi.api.Pircsi;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

class LargePlanTest {
  private static final int MESSAGES = 1 << 24;

  /**
   * The two ends are the worst cases: the most blocks, and the most terms. The heap is 64 MiB under
   * the promise because G1 cannot move huge arrays, so a plan that only just fits fails at times.
   */
  @Test
  void rpPlansSixteenMillionMessagesInHalfAGibibyte() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx448m",
                "-XX:+UseG1GC",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                "0",
                "2047",
                Integer.toString(MESSAGES - 2))
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(output.lines()).containsExactly("16777216", "8192", "2");
    assertThat(child.waitFor()).isZero();
  }

  static final class Child {
    public static void main(String[] sideSizes) {
      Pircsi pircsi = Pircsi.load();
      Randomness random = Randomness.secure();
      for (String size : sideSizes) {
        Setting setting =
            new Setting(MESSAGES, Integer.parseInt(size), Model.DEMAND_OUTSIDE, pircsi.field(256));
        System.out.println(
            pircsi.protocol("rp").plan(Task.draw(setting, 5, random), random).query().size());
      }
    }

    private Child() {}
  }
}
