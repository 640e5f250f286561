package dev.tendril.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.cycle_detection.CycleDetector;
import com.tngtech.archunit.library.cycle_detection.Edge;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.tendril.algorithms.SimpleGraph;
import dev.tendril.engine.EdgeHandle;
import dev.tendril.engine.EdgeValue;
import dev.tendril.engine.NamedComplex;
import dev.tendril.engine.NodeHandle;
import dev.tendril.engine.PathValue;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Statement;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.Access;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("dev.tendril");

  private static final Path ROOT = Path.of(System.getProperty("tendril.root"));
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\b(dev\\.tendril(?:\\.[a-z]\\w*)+)\\.([A-Z]\\w*)");

  /**
   * The value types and exceptions of {@code dev.tendril.engine}, which its internals use. The rest
   * of that package is the facade, which calls the internals. Released names keep both in one
   * package.
   */
  private static final Set<Class<?>> ENGINE_VOCABULARY =
      Set.of(
          EdgeHandle.class,
          EdgeValue.class,
          NamedComplex.class,
          NodeHandle.class,
          PathValue.class,
          QueryException.class,
          QueryOptions.class,
          Statement.class,
          StoredModel.class);

  @Test
  void packages_formNoCycle() {
    SliceAssignment layers =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().startsWith("dev.tendril.")
                ? SliceIdentifier.of(layerOf(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(layers).should().beFreeOfCycles().check(CLASSES);
  }

  /** Returns the package of {@code type}, or the facade that it is part of. */
  private static String layerOf(JavaClass type) {
    String name = type.getName().replaceFirst("\\$.*", "");
    boolean inEngineFacade =
        type.getPackageName().equals("dev.tendril.engine")
            && ENGINE_VOCABULARY.stream().map(Class::getName).noneMatch(name::equals);
    if (inEngineFacade || name.equals(Access.class.getName())) {
      return "the facade of dev.tendril.engine";
    }
    return name.equals(SimpleGraph.class.getName()) ? name : type.getPackageName();
  }

  /** These modules are not on this test's class path, so their sources are read instead. */
  @ParameterizedTest
  @ValueSource(strings = {"spark", "bench"})
  void packagesOffTheClassPath_formNoCycle(String module) throws IOException {
    Set<String> packages = new HashSet<>();
    Set<Edge<String>> uses = new HashSet<>();
    for (Path source : sourcesIn(ROOT.resolve(module))) {
      String user = nameOf(source).replaceFirst("\\.\\w+$", "");
      packages.add(user);
      // A name in a string starts another process, and is no dependency.
      String code = Files.readString(source).replaceAll("(?s)/\\*.*?\\*/|\"dev\\.tendril", "");
      for (MatchResult used : CLASS_NAME.matcher(code).results().toList()) {
        if (!used.group(1).equals(user)) {
          packages.add(used.group(1));
          uses.add(Edge.create(user, used.group(1)));
        }
      }
    }
    assertThat(uses).isNotEmpty();
    assertThat(CycleDetector.detectCycles(packages, uses)).isEmpty();
  }

  @Test
  void simpleNames_areUsedOnce() throws IOException {
    Set<String> released =
        Files.readAllLines(ROOT.resolve("cli/src/test/public-api.txt")).stream()
            .map(fact -> "dev.tendril." + fact.substring(0, fact.indexOf(' ')))
            .collect(toSet());
    Map<String, List<String>> bySimpleName =
        sourcesIn(ROOT).stream()
            .map(ArchitectureTest::nameOf)
            .collect(groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)));
    assertThat(bySimpleName).containsKeys("Tendril", "SparkGraph", "Bench");
    assertThat(
            bySimpleName.values().stream()
                .filter(names -> names.size() > 1 && !released.containsAll(names)))
        .as("Classes that share a name, and are not all released API")
        .isEmpty();
  }

  /**
   * Returns the files of the top-level classes in the modules under {@code folder}, without tests.
   */
  private static List<Path> sourcesIn(Path folder) throws IOException {
    List<Path> sources = new ArrayList<>();
    Files.walkFileTree(
        folder,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path each, BasicFileAttributes attributes) {
            // Other modules' tests may be changing their build folders meanwhile.
            return each.endsWith("target") || each.endsWith(".git")
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (slashed(file).matches(".*/src/main/\\w+/dev/tendril/[\\w/]+\\.java")) {
              sources.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return sources;
  }

  private static String nameOf(Path source) {
    String path = slashed(source);
    return path.substring(path.lastIndexOf("dev/tendril/"), path.lastIndexOf('.'))
        .replace('/', '.');
  }

  private static String slashed(Path file) {
    return file.toString().replace(File.separatorChar, '/');
  }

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
