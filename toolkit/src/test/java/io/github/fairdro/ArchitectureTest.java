package io.github.fairdro;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.audit.internal.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.fairdro";
  private static final String[] ENGINES =
      Stream.of("convex", "search", "literal", "smooth")
          .map(engine -> ROOT + ".solver." + engine)
          .toArray(String[]::new);
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^ *(?:(?:public|protected|private|static|final|abstract|sealed|non-sealed) )*"
              + "(?:class|record|interface|enum) ([A-Z]\\w*)");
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
        .layer("algebra")
        .definedBy(ROOT + ".solver", ROOT + ".solver.algebra")
        .layer("engines")
        .definedBy(ENGINES)
        .layer("guarantee")
        .definedBy(ROOT + ".solver.guarantee")
        .layer("partitioned")
        .definedBy(ROOT + ".solver.partitioned")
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
        .whereLayer("algebra")
        .mayOnlyAccessLayers("problem", "data")
        .whereLayer("engines")
        .mayOnlyAccessLayers("problem", "data", "audit", "algebra")
        .whereLayer("guarantee")
        .mayOnlyAccessLayers("problem", "data", "audit", "algebra", "engines")
        .whereLayer("partitioned")
        .mayOnlyAccessLayers("problem", "data", "audit", "algebra")
        .whereLayer("export")
        .mayOnlyAccessLayers("data")
        .whereLayer("root")
        .mayOnlyAccessLayers(
            "problem", "data", "audit", "algebra", "engines", "guarantee", "partitioned", "export")
        .whereLayer("study")
        .mayOnlyAccessLayers("problem", "data", "audit", "algebra", "engines", "root")
        .whereLayer("display")
        .mayOnlyAccessLayers("problem", "data", "audit", "root", "study")
        .check(TOOLKIT);
  }

  @Test
  void noEngineUsesAnother() {
    for (String engine : ENGINES) {
      noClasses()
          .that()
          .resideInAnyPackage(ENGINES)
          .and()
          .resideOutsideOfPackage(engine)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(engine)
          .check(TOOLKIT);
    }
  }

  /** An error in a formulation that they shared with the audit would go unseen. */
  @Test
  void thePapersEnginesAskTheAuditOnlyForVerdictsAndTheRadiusLeft() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ROOT + ".solver.convex", ROOT + ".solver.search", ROOT + ".solver.literal")
        .should()
        .dependOnClassesThat(
            resideInAPackage(ROOT + ".audit..")
                .and(not(belongToAnyOf(Verdict.class, CellRadii.class))))
        .check(TOOLKIT);
  }

  @Test
  void readingFilesAndDownloadingKnowNothingOfEncoding() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".data.internal.file", ROOT + ".data.internal.download")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ROOT + ".data", ROOT + ".data.internal.encoding", ROOT + ".data.internal.roles")
        .check(TOOLKIT);
  }

  /** Reads the sources, so that nested classes, tests and the other modules count too. */
  @Test
  void noClassNameIsUsedTwice() throws IOException {
    Map<String, List<Path>> places = new TreeMap<>();
    for (String folder :
        List.of(
            "src/main/java",
            "src/test/java",
            "../benchmarks/src",
            "../experiments/src",
            "../checks/src",
            "../spark/src",
            "../checks/consumer/src")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          DECLARATION
              .matcher(Files.readString(file))
              .results()
              .forEach(
                  found ->
                      places.computeIfAbsent(found.group(1), name -> new ArrayList<>()).add(file));
        }
      }
    }
    assertThat(places).containsKeys("FairClassifier", "Split", "ArchitectureTest", "Reproduce");
    places.values().removeIf(files -> files.size() == 1);
    assertThat(places).isEmpty();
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
