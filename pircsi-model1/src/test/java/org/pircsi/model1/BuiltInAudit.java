package org.pircsi.model1;

import static org.assertj.core.api.Assertions.assertThat;

import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Report;
import org.pircsi.audit.Verdict;
import org.pircsi.testkit.ProtocolTestKit;

/** The test kit, held to what the docs promise, so that no audit can slip into a weaker mode. */
abstract class BuiltInAudit extends ProtocolTestKit {
  @Override
  protected void checkFurther(Report report) {
    Setting setting = report.setting();
    int order = setting.field().order();
    if (order == 2 || (order == 3 && setting.messageCount() <= 5)) {
      assertThat(report.verdict()).isEqualTo(Verdict.PRIVATE);
    } else if (order == 3 && setting.messageCount() <= 8) {
      assertThat(report.verdict()).isIn(Verdict.PRIVATE, Verdict.STRUCTURE_PRIVATE);
    }
  }
}
