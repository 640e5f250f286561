package dev.tendril.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public API to the listing of the last release. Each line is something that a program
 * may rely on, so additions pass and a line that no longer holds fails. {@code -Dtendril.updateApi}
 * rewrites the listings.
 */
class PublicApiTest {
  private static final Path LISTING =
      Path.of(System.getProperty("tendril.root"), "cli", "src", "test", "public-api.txt");

  private static final Path RECORDS = LISTING.resolveSibling("public-records.txt");

  private static final List<Class<?>> API =
      new ClassFileImporter()
              .withImportOption(
                  place ->
                      !place.contains("test-classes")
                          && !place.contains("-tests.jar")
                          && !place.contains("/internal/"))
              .importPackages(
                  "dev.tendril.storage",
                  "dev.tendril.algorithms",
                  "dev.tendril.importers",
                  "dev.tendril.engine")
              .stream()
              .filter(type -> !type.isAnonymousClass() && type.getName().startsWith("dev.tendril."))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicApiTest::isApi)
              .toList();

  @Test
  void api_keepsWhatWasReleased() throws IOException {
    assertKept(LISTING, 100, API.stream().flatMap(PublicApiTest::facts));
  }

  /** A record pattern names every component in order, so even one more breaks a program. */
  @Test
  void records_keepTheirComponents() throws IOException {
    assertKept(RECORDS, 10, API.stream().filter(Class::isRecord).map(PublicApiTest::components));
  }

  private static String components(Class<?> type) {
    return shorten(
        Stream.of(type.getRecordComponents())
            .map(each -> each.getGenericType().getTypeName() + " " + each.getName())
            .collect(Collectors.joining(", ", type.getName() + "(", ")")));
  }

  private static String shorten(String fact) {
    return fact.replaceAll("\\b(dev\\.tendril|java\\.lang)\\.", "");
  }

  private static void assertKept(Path listing, int fewest, Stream<String> present)
      throws IOException {
    SortedSet<String> facts = present.collect(Collectors.toCollection(TreeSet::new));
    if (System.getProperty("tendril.updateApi") != null) {
      Files.write(listing, facts);
    }
    List<String> released = Files.readAllLines(listing);
    assertThat(released).hasSizeGreaterThan(fewest);
    assertThat(released.stream().filter(fact -> !facts.contains(fact)))
        .as("Released API that is gone or has changed")
        .isEmpty();
  }

  private static boolean isApi(Class<?> type) {
    return isVisible(type.getModifiers())
        && !type.getName().contains(".internal.")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<String> facts(Class<?> type) {
    List<String> facts =
        new ArrayList<>(List.of(type.isInterface() ? "is an interface" : "is a class"));
    supertypes(type)
        .filter(
            each ->
                each.getName()
                    .matches(
                        "dev\\.tendril\\..*|java\\.(io|util)\\..*|.*(Iterable|Closeable|Comparable|Exception)"))
        .filter(PublicApiTest::isApi)
        .forEach(each -> facts.add("is a " + each.getName()));
    Stream.of(type.getFields())
        .filter(field -> field.getDeclaringClass().getName().startsWith("dev.tendril."))
        .forEach(field -> facts.add(field.getName() + ": " + field.getGenericType().getTypeName()));
    List<String> constructors =
        Stream.of(type.getDeclaredConstructors())
            .filter(each -> isVisible(each.getModifiers()))
            .map(
                each ->
                    "new"
                        + list(each.getGenericParameterTypes())
                        + throwing(each.getExceptionTypes()))
            .toList();
    facts.addAll(constructors);
    Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> isVisible(method.getModifiers()) && !method.isSynthetic())
        .filter(method -> method.getDeclaringClass().getName().startsWith("dev.tendril."))
        .filter(method -> !Set.of("equals", "hashCode", "toString").contains(method.getName()))
        .forEach(method -> facts.add(signature(method)));
    if (!type.isSealed()
        && (type.isInterface()
            || (!Modifier.isFinal(type.getModifiers()) && !constructors.isEmpty()))) {
      // One line, so that a further abstract method breaks it as it breaks users' subclasses.
      facts.add(
          "is extended by defining "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    return facts.stream()
        .filter(fact -> !fact.contains(".internal."))
        .map(fact -> shorten(type.getName() + " " + fact));
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static String signature(Method method) {
    return method.getName()
        + list(method.getGenericParameterTypes())
        + ": "
        + method.getGenericReturnType().getTypeName()
        + throwing(method.getExceptionTypes())
        + (method.isVarArgs() ? " varargs" : "")
        + (Modifier.isStatic(method.getModifiers()) ? " static" : "")
        + (Modifier.isProtected(method.getModifiers()) ? " protected" : "");
  }

  private static String throwing(Class<?>[] exceptions) {
    return exceptions.length == 0 ? "" : " throws " + list(exceptions);
  }

  private static String list(java.lang.reflect.Type[] types) {
    return Stream.of(types)
        .map(java.lang.reflect.Type::getTypeName)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
