package org.pircsi.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;

/** The kit must be able to fail. The built-in protocols show that it can pass. */
class ProtocolTestKitTest {
  /** Asks for the demand in the clear. */
  private record Blunt(String name, int leastMessages) implements Protocol {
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
      return setting.messageCount() >= leastMessages;
    }

    @Override
    public int download(Setting setting) {
      return 1;
    }

    @Override
    public Plan plan(Task task, Randomness random) {
      return Plan.of(task.newQuery().add(task.demand(), 1).endCombination().build(), 0, 1);
    }
  }

  @Test
  void failsALeakWithItsEvidence() {
    ProtocolTestKit kit = kitFor(new Blunt("blunt", 2));
    DynamicTest small = kit.passesInSmallSettings().findFirst().orElseThrow();
    DynamicTest real = kit.showsNoLeakAtARealSize().findFirst().orElseThrow();

    assertThatThrownBy(small.getExecutable()::execute).hasMessageContaining("P(W=0 | query) = 1");
    assertThatThrownBy(real.getExecutable()::execute).hasMessageContaining("appear once");
  }

  @Test
  void failsABadNameAnUndeclaredServiceAndNothingToAudit() {
    ProtocolTestKit kit = kitFor(new Blunt("Blunt One", 100));

    assertThatThrownBy(kit::describesItself).hasMessageContaining("lower-case");
    assertThatThrownBy(kit::isDeclaredAsAService).hasMessageContaining("add @AutoService");
    assertThatThrownBy(kit::supportsASmallSetting).hasMessageContaining("no setting");
  }

  @Test
  void failsAModuleThatLacksProvides(@TempDir Path root) throws IOException {
    Path services = Files.createDirectories(root.resolve("META-INF/services"));
    Files.writeString(services.resolve(Protocol.class.getName()), Blunt.class.getName());
    new ServiceDeclarations(Protocol.class).check(Blunt.class, root);

    Path source = Files.writeString(root.resolve("module-info.java"), "module forgetful {}");
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, "-proc:none", "-d", "" + root, "" + source))
        .isZero();

    assertThatThrownBy(() -> new ServiceDeclarations(Protocol.class).check(Blunt.class, root))
        .hasMessageContaining("in module-info.java must list");
  }

  private static ProtocolTestKit kitFor(Protocol protocol) {
    return new ProtocolTestKit() {
      @Override
      protected Protocol protocol() {
        return protocol;
      }
    };
  }
}
