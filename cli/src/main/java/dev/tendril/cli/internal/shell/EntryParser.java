package dev.tendril.cli.internal.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether Enter ends an entry, and which word Tab completes. */
final class EntryParser implements Parser {
  private record Typed(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !line.endsWith("\n") && !QueryText.isWhole(line)) {
      throw new EOFError(-1, -1, "The query goes on.");
    }
    String before = line.substring(0, Math.min(cursor, line.length()));
    return new Typed(line, cursor, before.substring(Suggestions.wordStart(before)));
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }
}
