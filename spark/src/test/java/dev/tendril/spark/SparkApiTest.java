package dev.tendril.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds this module to its released methods. {@code -Dtendril.updateApi} rewrites the listing. */
class SparkApiTest {
  private static final Path LISTING = Path.of("src", "test", "public-api.txt");

  @Test
  void api_keepsWhatWasReleased() throws IOException {
    List<String> present =
        Stream.of(SparkGraph.class, SparkResult.class, SparkMain.class)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .map(Method::toGenericString)
            .sorted()
            .toList();
    if (System.getProperty("tendril.updateApi") != null) {
      Files.write(LISTING, present);
    }
    assertThat(Files.readAllLines(LISTING)).isNotEmpty().isSubsetOf(present);
  }
}
