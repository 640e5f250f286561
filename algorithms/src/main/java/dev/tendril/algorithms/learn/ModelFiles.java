package dev.tendril.algorithms.learn;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.TendrilException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text files that hold models and weights. */
final class ModelFiles {
  private static final Pattern WORD = Pattern.compile("[^\\s\\x{FEFF}]+");

  private ModelFiles() {}

  static void write(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".part");
    try {
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static double[] readNumbers(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    // Either byte order mark of UTF-16 starts with FE or FF, which UTF-8 never has.
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    List<String> lines = new String(bytes, wide ? UTF_16 : UTF_8).lines().toList();
    DoubleArrayList numbers = new DoubleArrayList();
    for (int line = 0; line < lines.size(); line++) {
      for (Matcher word = WORD.matcher(lines.get(line)); word.find(); ) {
        try {
          numbers.add(Double.parseDouble(word.group()));
        } catch (NumberFormatException e) {
          throw new TendrilException(
              "Cannot read %s, line %d: '%.40s' is not a number."
                  .formatted(file, line + 1, word.group()),
              e);
        }
      }
    }
    return numbers.toDoubleArray();
  }
}
