package org.pircsi.example.grs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Model;
import org.pircsi.api.protocol.Setting;
import org.pircsi.audit.Auditor;
import org.pircsi.audit.Mode;
import org.pircsi.audit.Report;
import org.pircsi.audit.SupportPrivacy;
import org.pircsi.audit.Verdict;

class HiddenSupportTest {
  @ParameterizedTest
  @CsvSource({"3,1,3", "4,1,4", "4,2,5", "5,1,5", "5,2,5", "5,3,5"})
  void hidesTheSupportAsWellAsTheDemand(int messageCount, int sideSize, int order) {
    Setting setting = new Setting(messageCount, sideSize, Model.DEMAND_OUTSIDE, Field.of(order));
    Report report = Auditor.of(new Grs()).audit(setting, Mode.EXACT);

    assertThat(report.verdict()).isEqualTo(Verdict.PRIVATE);
    assertThat(report.support()).isEqualTo(SupportPrivacy.HIDDEN);
    assertThat(report.download()).isEqualTo(messageCount - sideSize);
  }
}
