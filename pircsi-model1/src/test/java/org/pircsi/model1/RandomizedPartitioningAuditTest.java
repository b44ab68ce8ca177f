package org.pircsi.model1;

import static org.assertj.core.api.Assertions.assertThat;

import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Mode;
import org.pircsi.audit.Report;
import org.pircsi.audit.SupportPrivacy;

class RandomizedPartitioningAuditTest extends BuiltInAudit {
  @Override
  protected Protocol protocol() {
    return new RandomizedPartitioning();
  }

  @Override
  protected void checkFurther(Report report) {
    super.checkFurther(report);
    Setting setting = report.setting();
    assertThat(report.download()).isEqualTo(setting.leastDownload());
    // Only blocks of one index, or one block of all, leave every support possible.
    boolean telling = setting.sideSize() > 0 && report.download() > 1;
    if (telling && report.mode() != Mode.STATISTICAL) {
      assertThat(report.support()).isEqualTo(SupportPrivacy.REVEALED);
    }
  }
}
