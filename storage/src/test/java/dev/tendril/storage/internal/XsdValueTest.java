package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** XSD's value space, and the cells that keep it. */
class XsdValueTest {
  private static Literal literal(String type, String text) {
    return Literal.typed(text, Vocabulary.XSD + type);
  }

  @ParameterizedTest
  @CsvSource({
    "dateTime, 2020-01-01T24:00:00Z, 2020-01-02T00:00:00Z, 0",
    "dateTime, 2020-01-01T12:00:00+02:00, 2020-01-01T10:00:00.000, 0",
    "dateTime, 2020-01-01T00:00:00.0000000001Z, 2020-01-01T00:00:00Z, 1",
    "dateTime, 1969-12-31T23:59:59.5Z, 1970-01-01T00:00:00Z, -1",
    "date, 12020-01-01, 9999-12-31, 1",
    "date, -0044-03-15, -0043-01-01, -1",
    "date, 0000-02-29, 0001-01-01, -1",
    "time, 24:00:00, 00:00:00, 0",
    "time, 12:00:00-05:00, 16:30:00Z, 1",
    "gYear, 0999, 10000, -1",
    "gYear, -0500, -0400, -1",
    "gYearMonth, 2020-10, 2020-09Z, 1",
    "gMonthDay, --02-29, --03-01, -1",
    "gMonth, --11, --02, 1",
    "gDay, ---31, ---01, 1",
    "duration, P10D, P9D, 1",
    "duration, P1Y, P12M, 0",
    "duration, PT36H, P1DT12H, 0",
    "duration, P1M, P30D, 2",
    "duration, P1M, P32D, -1",
    "duration, P1Y, P364D, 1",
    "duration, P1Y, P365D, 2",
    "duration, -PT0.5S, PT0S, -1",
    "dayTimeDuration, PT90M, PT1H, 1",
    "yearMonthDuration, P2Y, P23M, 1",
    "integer, 9007199254740993, 9007199254740992, 1",
    "integer, 99999999999999999999, +099999999999999999999, 0",
    "decimal, 0.10, .1, 0",
    "decimal, -12345678901234567890.5, -1.5, -1",
    "double, -0.0, 0, 0",
    "double, NaN, NaN, 2",
    "boolean, 1, false, 1"
  })
  void order_isThatOfTheValueSpace(String type, String left, String right, int order) {
    XsdValue a = XsdValue.of(literal(type, left));
    XsdValue b = XsdValue.of(literal(type, right));
    assertThat(a.order(b)).isEqualTo(order);
    if (order != XsdValue.UNORDERED) {
      assertThat(b.order(a)).isEqualTo(-order);
      assertThat(Integer.signum(a.compareTo(b))).isEqualTo(order);
      assertThat(Double.compare(a.key(), b.key())).isIn(order, 0);
    }
    int cell = ValueCells.type(literal(type, left), a);
    long content = ValueCells.content(cell, a);
    assertThat(ValueCells.family(cell)).isEqualTo(a.family());
    assertEquals(a.key(), ValueCells.approximate(cell, content) + 0.0);
    if (ValueCells.isExact(cell)) {
      assertThat(ValueCells.value(cell, content)).isEqualByComparingTo(a);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "date, 2021-02-29",
    "date, 2020-13-01",
    "date, 20-01-01",
    "dateTime, 2020-01-01T24:00:01",
    "dateTime, 2020-01-01T10:60:00",
    "dateTime, 2020-01-01T10:00:00+2",
    "duration, P",
    "duration, P1DT",
    "duration, P1S",
    "duration, P1D1Y",
    "dayTimeDuration, P1M",
    "gYear, 99",
    "boolean, yes",
    "anyURI, 1"
  })
  void of_malformed_isNull(String type, String text) {
    assertThat(XsdValue.of(literal(type, text))).isNull();
  }

  @Test
  void dates_areJavasOwn() {
    for (long day : new Random(1).longs(2000, -5_000_000, 5_000_000).toArray()) {
      assertThat(XsdValue.of(Literal.of(LocalDate.ofEpochDay(day))).number())
          .isEqualTo(day * 86_400);
    }
  }
}
