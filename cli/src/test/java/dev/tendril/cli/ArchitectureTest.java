package dev.tendril.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("dev.tendril");

  @Test
  void modules_dependDownwardOnly() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("storage")
        .definedBy("dev.tendril.storage..")
        .layer("query-lang")
        .definedBy("dev.tendril.querylang..")
        .layer("algorithms")
        .definedBy("dev.tendril.algorithms..")
        .layer("importers")
        .definedBy("dev.tendril.importers..")
        .layer("formats")
        .definedBy("dev.tendril.formats..")
        .layer("reasoning")
        .definedBy("dev.tendril.reasoning..")
        .layer("search")
        .definedBy("dev.tendril.search..")
        .layer("engine")
        .definedBy("dev.tendril.engine..")
        .layer("cli")
        .definedBy("dev.tendril.cli..")
        .whereLayer("storage")
        .mayNotAccessAnyLayer()
        .whereLayer("query-lang")
        .mayNotAccessAnyLayer()
        .whereLayer("algorithms")
        .mayOnlyAccessLayers("storage")
        .whereLayer("importers")
        .mayOnlyAccessLayers("storage")
        .whereLayer("query-lang")
        .mayOnlyBeAccessedByLayers("engine", "reasoning")
        .whereLayer("search")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("reasoning")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("formats")
        .mayOnlyAccessLayers("importers", "storage")
        .whereLayer("formats")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void libraries_stayWhereTheyAreUsed() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.tendril.querylang.internal..", "dev.tendril.importers.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.antlr..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tendril.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tendril.formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.parquet..", "org.dhatim..", "org.semanticweb.owlapi..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tendril.reasoning.internal.el..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.semanticweb.elk..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tendril.search..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.lucene..")
        .check(CLASSES);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "jdk.internal..")
        .check(CLASSES);
  }
}
