package org.pircsi.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.pircsi.api.Pircsi;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Auditor;
import org.pircsi.audit.Mode;
import org.pircsi.audit.Report;

/**
 * Extend this class and override {@link #protocol()}. The tests check privacy, recovery and
 * download in every small setting and at a real size, and that pircsi will find the protocol.
 */
public abstract class ProtocolTestKit {
  private static final int REAL_SIZE = 1001;
  private static final int SAMPLES = 4000;

  /** For subclasses. */
  protected ProtocolTestKit() {}

  /** {@return the protocol to audit} */
  protected abstract Protocol protocol();

  /**
   * Checks a report that has passed. Override it to ask for more, such as a download at capacity or
   * a hidden support.
   *
   * @param report the report on one setting
   */
  protected void checkFurther(Report report) {}

  /** Checks the name, and the words for the listing. */
  @Test
  public final void describesItself() {
    Protocol protocol = protocol();
    String name = protocol.name();
    assertTrue(
        name.matches("[a-z0-9][a-z0-9-]*") && !name.equals(Pircsi.AUTO),
        "'" + name + "' must be lower-case letters, digits and hyphens, and not 'auto'");
    assertFalse(protocol.appliesWhen().isBlank(), "appliesWhen() is blank");
    assertFalse(protocol.downloadFormula().isBlank(), "downloadFormula() is blank");
  }

  /**
   * Checks that the protocol is a service on the class path and the module path alike.
   *
   * @throws IOException if the protocol's jar or class directory cannot be read
   */
  @Test
  public final void isDeclaredAsAService() throws IOException {
    new ServiceDeclarations(Protocol.class).check(protocol().getClass());
  }

  /** Checks that there is something to audit, so that the kit cannot pass by doing nothing. */
  @Test
  public final void supportsASmallSetting() {
    assertFalse(
        Auditor.of(protocol()).smallSettings().isEmpty(),
        "the protocol supports no setting up to K=8, so nothing can be audited exactly");
  }

  /** {@return a test for each setting of the auditor's sweep} */
  @TestFactory
  public final Stream<DynamicTest> passesInSmallSettings() {
    return Auditor.of(protocol())
        .sweep()
        .map(
            report ->
                dynamicTest(
                    report.setting() + ": " + report.verdict().describe(), () -> check(report)));
  }

  /** {@return a statistical test at K = 1001 for each model that the protocol supports there} */
  @TestFactory
  public final Stream<DynamicTest> showsNoLeakAtARealSize() {
    Auditor auditor = Auditor.of(protocol()).withSamples(SAMPLES);
    return Stream.of(Model.values())
        .flatMap(model -> realSetting(auditor, model).stream())
        .map(
            setting ->
                dynamicTest(
                    setting.toString(), () -> check(auditor.audit(setting, Mode.STATISTICAL))));
  }

  private static Optional<Setting> realSetting(Auditor auditor, Model model) {
    return Stream.of(9, 400, 900, 2, 1, REAL_SIZE - 1, REAL_SIZE, 0)
        .flatMap(size -> auditor.setting(REAL_SIZE, size, model).stream())
        .findFirst();
  }

  private void check(Report report) {
    if (!report.passed()) {
      throw new AssertionError(report.toString());
    }
    checkFurther(report);
  }
}
