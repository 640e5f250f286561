package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns text as it was saved into UTF-8 without a byte-order mark. */
final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int PEEK_BYTES = 64;
  private static final int EVIDENCE_BYTES = 1 << 16;

  private Encodings() {}

  /**
   * A byte-order mark decides first, then the given encoding. Without either the text is UTF-8,
   * unless guessing is allowed and its first characters beyond ASCII show that it is not.
   */
  static InputStream toUtf8(InputStream raw, @Nullable Charset given, boolean guess, Input input)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, PEEK_BYTES);
    byte[] start = in.readNBytes(PEEK_BYTES);
    Charset marked = byMark(start);
    int skip = marked == null ? 0 : "\uFEFF".getBytes(marked).length;
    in.unread(start, skip, start.length - skip);
    Charset charset = marked != null ? marked : given != null ? given : byZeros(start);
    if (charset == null) {
      return guess ? new Guessing(in, input) : in;
    }
    if (marked == null && given == null) {
      input.note("Guessed the encoding " + charset.name() + ".");
    }
    return charset.equals(UTF_8) ? in : new Utf8Stream(new StrictReader(in, charset, input.name()));
  }

  static @Nullable Charset byMark(byte[] start) {
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
      if (start.length >= mark.length
          && Arrays.equals(start, 0, mark.length, mark, 0, mark.length)) {
        return Charset.forName(name);
      }
    }
    return null;
  }

  /** Text in UTF-16 that is mostly ASCII has a zero in every second byte. */
  static @Nullable Charset byZeros(byte[] start) {
    int length = Math.min(start.length, PEEK_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += start[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[0], zeros[1]) > 0 || zeros[0] + zeros[1] <= length / 8) {
      return null;
    }
    return zeros[0] > 0 ? UTF_16BE : UTF_16LE;
  }

  /** Passes ASCII on, which all candidates share, and decides at the first other byte. */
  private static final class Guessing extends BlockStream {
    private final Input input;
    private boolean decided;
    private long line = 1;

    Guessing(InputStream in, Input input) {
      super(in);
      this.input = input;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (decided) {
        return count;
      }
      int end = offset + Math.max(count, 0);
      int at = ByteWords.skipAscii(into, offset, end);
      line += ByteWords.count(into, offset, at, '\n');
      if (at == end) {
        return count;
      }
      decide(at > offset ? (char) into[at - 1] : ' ', Arrays.copyOfRange(into, at, end));
      return at > offset ? at - offset : in.read(into, offset, length);
    }

    private void decide(char before, byte[] unread) throws IOException {
      decided = true;
      ByteArrayOutputStream ahead = new ByteArrayOutputStream();
      ahead.writeBytes(unread);
      ahead.writeBytes(in.readNBytes(EVIDENCE_BYTES));
      byte[] evidence = ahead.toByteArray();
      in = new SequenceInputStream(new ByteArrayInputStream(evidence), in);
      String asUtf8 = new String(evidence, UTF_8);
      boolean someUtf8 = asUtf8.chars().anyMatch(c -> c > 0x7F && c != 0xFFFD);
      if (someUtf8 || Arrays.equals(asUtf8.getBytes(UTF_8), evidence)) {
        return;
      }
      if (!looksWestern(before + new String(evidence, WESTERN))) {
        throw input.error(line, StrictReader.misfit(UTF_8));
      }
      input.note(
          "Line %d is not UTF-8, so the encoding was guessed as windows-1252; --encoding sets it."
              .formatted(line));
      in = new Utf8Stream(new StrictReader(in, WESTERN, input.name()));
    }

    /**
     * Western words have an accent here and there. Read as Western, other scripts give runs of
     * accents, and other Latin code pages give signs or capitals in the middle of words.
     */
    private static boolean looksWestern(String text) {
      return !Pattern.compile(
              "\\uFFFD|(\\P{ASCII})(?!\\1)\\P{ASCII}{3}|[a-z][\\u00C0-\\u00DE]"
                  + "|[A-Za-z][\\u00A1-\\u00A9\\u00AC\\u00AF\\u00B1\\u00B3\\u00B8\\u00B9\\u00BC-\\u00BF"
                  + "\\u0192\\u201A\\u201E\\u2020\\u2021\\u02C6][a-z]")
          .matcher(text)
          .find();
    }
  }
}
