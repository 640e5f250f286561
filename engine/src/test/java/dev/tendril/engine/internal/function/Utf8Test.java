package dev.tendril.engine.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Utf8Test {
  private static final int[] LETTERS = "ab@AZ[`z{é😀\0\u007F".codePoints().toArray();

  private static String text(Random random, int longest, int letters) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(longest + 1), 0, letters)
        .forEach(i -> text.appendCodePoint(LETTERS[i]));
    return text.toString();
  }

  @Test
  void wordsOfBytes_agreeWithStrings() {
    Random random = new Random(14);
    for (int i = 0; i < 5000; i++) {
      int letters = 2 + random.nextInt(LETTERS.length - 1);
      String text = text(random, 30, letters);
      String part = text(random, 3, letters);
      byte[] bytes = ("a" + text + "b".repeat(random.nextInt(10))).getBytes(UTF_8);
      int end = 1 + text.getBytes(UTF_8).length;
      assertThat(Utf8.length(bytes, 1, end))
          .as(text)
          .isEqualTo(text.codePointCount(0, text.length()));
      assertThat(Utf8.contains(bytes, 1, end, part.getBytes(UTF_8)))
          .as("%s in %s", part, text)
          .isEqualTo(text.contains(part));
      boolean lower = random.nextBoolean();
      byte[] copy = new byte[end + 8];
      boolean ascii = Utf8.changeCase(bytes, 1, end, lower, copy);
      assertThat(ascii).isEqualTo(end - 1 == text.length());
      if (ascii) {
        assertThat(new String(copy, 0, end - 1, UTF_8))
            .isEqualTo(lower ? text.toLowerCase(Locale.ROOT) : text.toUpperCase(Locale.ROOT));
      }
    }
  }
}
