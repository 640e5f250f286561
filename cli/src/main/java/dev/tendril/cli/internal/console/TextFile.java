package dev.tendril.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small text file, such as a query, as an editor may have saved it. */
public final class TextFile {
  private static final int LARGEST = 64 << 20;

  private TextFile() {}

  /** Reads UTF-8, or UTF-16 after a byte-order mark. The name {@code -} is standard input. */
  public static String read(Path file, Console console) throws IOException {
    if (Files.isDirectory(file)) {
      throw new TendrilException(file + " is a folder, not a file.");
    }
    byte[] bytes;
    try (InputStream in = file.toString().equals("-") ? console.in() : Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST + 1);
    }
    if (bytes.length > LARGEST) {
      throw new TendrilException(
          file
              + " is larger than "
              + Units.size(LARGEST)
              + ", the most that a query or list may be.");
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : UTF_8;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf(0) < 0) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
      }
    } catch (CharacterCodingException e) {
      throw new TendrilException(file + " is not in UTF-8. Save it in that encoding.", e);
    }
    throw new TendrilException(file + " is not text in UTF-8. Save it in that encoding.");
  }
}
