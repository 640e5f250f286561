package dev.tendril.importers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ValuesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-7",
        "+7",
        "1.50",
        ".5",
        "1e-3",
        "0.8499999999999999",
        "0.10000000000000001",
        "5.000000000000000000e-01",
        "9007199254740993",
        "1e23",
        "2e-44"
      })
  void isLossless_takesNumbersAsProgramsPrintThem(String text) {
    assertThat(Numbers.isLossless(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007",
        "-01.5",
        "",
        "-",
        ".",
        "1e",
        "1e999",
        "1e-999",
        "0x10",
        "1_000",
        "1d",
        "+4915112345678",
        "12345678901234567890",
        "0.12345678901234567890123",
        "9007199254740993.0",
        "١"
      })
  void isLossless_leavesTheRestAsText(String text) {
    assertThat(Numbers.isLossless(text)).isFalse();
  }

  @Test
  void parse_plainNumbers_agreesWithTheJdk() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          random
              .ints(random.nextInt(17), 0, 11)
              .mapToObj(at -> "0123456789.".substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(Numbers.parse(text)).as(text).isEqualTo(Numbers.parseAny(text));
    }
  }

  @Test
  void words_agreeWithLoopsOverBytes() {
    Random random = new Random(1);
    byte[] alphabet = {'\n', '\n' + 1, 0, 'a', 'a', 'a', 0x7F, (byte) 0x8A};
    for (int i = 0; i < 5_000; i++) {
      byte[] bytes = new byte[1 + random.nextInt(40)];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = alphabet[random.nextInt(alphabet.length)];
      }
      int to = random.nextInt(bytes.length + 1);
      int from = random.nextInt(to + 1);
      int[] breaks = IntStream.range(from, to).filter(at -> bytes[at] == '\n').toArray();
      assertThat(ByteWords.count(bytes, from, to, '\n')).isEqualTo(breaks.length);
      assertThat(ByteWords.find(bytes, from, to, '\n'))
          .isEqualTo(breaks.length > 0 ? breaks[0] : to);
      assertThat(ByteWords.skipAscii(bytes, from, to))
          .isEqualTo(IntStream.range(from, to).filter(at -> bytes[at] < 0).findFirst().orElse(to));
    }
  }

  @Test
  void guard_marksFormulasAndLeavesNumbers() {
    assertThat(
            Stream.of("=1+1", "+a", "-2+3", "@x", "\tx", " =1", "'=1", "-2.5", "'tis", "a=b")
                .map(Formulas::guard))
        .containsExactly(
            "'=1+1", "'+a", "'-2+3", "'@x", "'\tx", "' =1", "''=1", "-2.5", "'tis", "a=b");
  }

  @Test
  void unguard_undoesGuard() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          random
              .ints(random.nextInt(5), 0, 9)
              .mapToObj(at -> "'=+-@\t 1a".substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(Formulas.unguard(Formulas.guard(text))).isEqualTo(text);
    }
  }
}
