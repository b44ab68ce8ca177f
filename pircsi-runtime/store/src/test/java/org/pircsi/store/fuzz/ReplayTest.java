package org.pircsi.store.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs this module's fuzz targets, without Jazzer, on their seeds and on what it once found. */
class ReplayTest {
  @ParameterizedTest
  @ValueSource(classes = {DatabaseFuzzer.class, SideInformationFuzzer.class, TextFuzzer.class})
  void acceptsItsSeedsAndSurvivesItsFindings(Class<?> target) throws Exception {
    Method accepts = target.getMethod("accepts", byte[].class);
    for (Object seed : (List<?>) target.getMethod("seeds").invoke(null)) {
      assertThat(accepts.invoke(null, seed)).isEqualTo(true);
    }
    String name = target.getSimpleName().replace("Fuzzer", "");
    File[] findings = new File("src/test/resources/findings", name).listFiles();
    for (File finding : Objects.requireNonNullElse(findings, new File[0])) {
      accepts.invoke(null, (Object) Files.readAllBytes(finding.toPath()));
    }
  }
}
