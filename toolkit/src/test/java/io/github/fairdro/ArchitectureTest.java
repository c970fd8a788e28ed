package io.github.fairdro;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.fairdro";
  private static final JavaClasses TOOLKIT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  @Test
  void dataFlowsOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("problem")
        .definedBy(ROOT + ".problem..")
        .layer("data")
        .definedBy(ROOT + ".data..")
        .layer("audit")
        .definedBy(ROOT + ".audit..")
        .layer("solver")
        .definedBy(ROOT + ".solver..")
        .layer("export")
        .definedBy(ROOT + ".export..")
        .layer("root")
        .definedBy(ROOT)
        .layer("study")
        .definedBy(ROOT + ".baseline..", ROOT + ".experiment..")
        .layer("display")
        .definedBy(ROOT + ".chart..", ROOT + ".notebook..")
        .whereLayer("problem")
        .mayNotAccessAnyLayer()
        .whereLayer("data")
        .mayNotAccessAnyLayer()
        .whereLayer("audit")
        .mayOnlyAccessLayers("problem", "data")
        .whereLayer("solver")
        .mayOnlyAccessLayers("problem", "data", "audit")
        .whereLayer("export")
        .mayOnlyAccessLayers("data")
        .whereLayer("root")
        .mayOnlyAccessLayers("problem", "data", "audit", "solver", "export")
        .whereLayer("study")
        .mayOnlyAccessLayers("problem", "data", "audit", "solver", "root")
        .whereLayer("display")
        .mayOnlyAccessLayers("problem", "data", "audit", "root", "study")
        .check(TOOLKIT);
  }

  @Test
  void nothingUsesJavaSerialisation() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(TOOLKIT);
  }
}
