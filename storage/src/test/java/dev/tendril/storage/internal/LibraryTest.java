package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  @ParameterizedTest
  @CsvSource({
    "2.9.10, true",
    "2.15.4, true",
    "2.13.4.2, true",
    "2.16, false",
    "2.16.0-rc1, false",
    "2.21.4, false",
    "3.0.0, false",
    "unknown, false"
  })
  void isOlder_comparesNumbers(String version, boolean older) {
    assertThat(Library.isOlder(version, "2.16.0")).isEqualTo(older);
  }
}
