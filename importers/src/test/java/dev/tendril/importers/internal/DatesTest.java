package dev.tendril.importers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Literal;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class DatesTest {
  private static final List<String> ENDS =
      List.of(
          "",
          "",
          "",
          "Z",
          ".",
          ".5",
          ".123456789",
          "0",
          "+01:00",
          "-0530",
          "+15:00",
          "+0160",
          " UTC");

  @Test
  void read_agreesWithItsPlainTwin() {
    Random random = new Random(1);
    int dates = 0;
    for (int i = 0; i < 3_000; i++) {
      String moment =
          String.format(
              Locale.ROOT,
              "%04d-%02d-%02dT%02d:%02d:%02d",
              random.nextInt(3_000),
              random.nextInt(14),
              random.nextInt(33),
              random.nextInt(26),
              random.nextInt(62),
              random.nextInt(62));
      String end = ENDS.get(random.nextInt(ENDS.size())) + ENDS.get(random.nextInt(ENDS.size()));
      String text =
          i % 3 == 0 ? moment.substring(0, 10) : moment.replace('T', i % 3 == 1 ? 'T' : ' ') + end;
      Literal read = Dates.read(text, true);
      assertThat(read).as(text).isEqualTo(Dates.readAny(text, true));
      dates += read == null ? 0 : 1;
    }
    assertThat(dates).isBetween(500, 2_900);
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-05 10:00,2020-01-05T10:00:00",
    "2020-01-05 10,2020-01-05T10",
    "2020-01-05T10:00:00+0000,2020-01-05T10:00:00+00:00",
    "2020-01,2020-01",
    "5 January 2020,5 January 2020"
  })
  void respell_changesOnlyIsoMoments(String text, String expected) {
    assertThat(Dates.respell(text)).isEqualTo(expected);
  }
}
