package org.ecosweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.ecosweep");

  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "figure",
          "graph",
          "model",
          "kernel",
          "delay",
          "ode",
          "steady",
          "space",
          "bifurcation",
          "discrete",
          "design",
          "storage",
          "results",
          "study",
          "analysis",
          "run",
          "report",
          "cli");

  private static String[] packages(List<String> names) {
    return names.stream()
        .map(name -> "org.ecosweep.internal." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void dependenciesPointOneWay() {
    for (int k = 1; k < LAYERS.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(k, k + 1)))
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(LAYERS))
        .should()
        .resideInAPackage("..internal..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.ecosweep")
        .check(CLASSES);
  }

  @Test
  void noAnalysisUsesAnother() {
    slices().matching("..analysis.(*)").should().notDependOnEachOther().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.objectweb.asm.., kernel",
    "org.apache.hadoop.., storage",
    "java.awt.., figure",
    "org.snakeyaml.., study",
    "picocli.., cli"
  })
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of(home)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }
}
