package org.pircsi.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.FileDescriptor;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Rules for all production code, which this module has on its class path. */
class ArchitectureTest {
  /** Each module, and those that it may use besides the API. */
  private static final Map<String, List<String>> ARROWS =
      Map.ofEntries(
          entry("api", List.of()),
          entry("field", List.of()),
          entry("model1", List.of()),
          entry("model2", List.of()),
          entry("audit", List.of()),
          entry("format", List.of()),
          entry("lattice", List.of()),
          entry("vector", List.of("field", "lattice", "wallet")),
          entry("codecs", List.of("format")),
          entry("store", List.of("format")),
          entry("wallet", List.of("format")),
          entry("core", List.of("format")),
          entry("server", List.of("format", "store")),
          entry("cli", List.of("format", "store", "wallet", "server", "audit")));

  private static final JavaClasses PRODUCTION =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.pircsi");

  @Test
  void everyModuleWasScanned() {
    assertThat(PRODUCTION.stream().map(type -> type.getPackageName().split("\\.", -1)[2]))
        .hasSameElementsAs(ARROWS.keySet());
  }

  @Test
  void modulesFollowTheArrows() {
    ARROWS.forEach(
        (module, used) -> {
          String[] allowed =
              Stream.concat(Stream.of(module, "api"), used.stream())
                  .map(name -> "org.pircsi." + name + "..")
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage("org.pircsi." + module + "..")
              .should()
              .dependOnClassesThat(
                  resideInAPackage("org.pircsi..")
                      .and(DescribedPredicate.not(resideInAnyPackage(allowed))))
              .check(PRODUCTION);
        });
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCTION);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCTION.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  @Test
  void theApiNeedsOnlyJavaAndGuiceStaysInTheCoreAndTheServer() {
    classes()
        .that()
        .resideInAPackage("org.pircsi.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.pircsi.api..", "java..", "javax.net..", "javax.crypto..", "org.jspecify..")
        .check(PRODUCTION);
    noClasses()
        .that()
        .resideOutsideOfPackages("org.pircsi.core..", "org.pircsi.server..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.inject..", "jakarta.inject..")
        .check(PRODUCTION);
  }

  @Test
  void randomnessIsCryptographic() {
    noClasses()
        .should()
        .dependOnClassesThat(
            assignableTo(RandomGenerator.class)
                .and(DescribedPredicate.not(assignableTo(SecureRandom.class)))
                .or(assignableTo(RandomGeneratorFactory.class)))
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(StrictMath.class, "random")
        .orShould()
        .callMethod(Collections.class, "shuffle", List.class)
        .check(PRODUCTION);
  }

  @Test
  void onlyTheConsoleTouchesTheStandardStreams() {
    noClasses()
        .that()
        .haveNameNotMatching("org\\.pircsi\\.cli\\.frame\\.(Console|Prompt)")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "console")
        .orShould()
        .accessField(FileDescriptor.class, "out")
        .orShould()
        .accessField(FileDescriptor.class, "err")
        .check(PRODUCTION);
  }
}
