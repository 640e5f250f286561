package dev.tendril.engine.internal.function;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Spells a list of single values as one literal of {@link Vocabulary#LIST}: {@code
 * [1,2.5,true,"text","2020-01-31"^^"datatype"]}. In quotes, a backslash escapes a quote or itself.
 */
final class ListLiterals {
  private static final Pattern ITEM =
      Pattern.compile(
          "\\G(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"(?:\\^\\^\"((?:[^\"\\\\\\x00]++|\\\\[\"\\\\])++)\")?|([^,\"\\]]++))(?:,(?!])|]\\z)",
          Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private ListLiterals() {}

  /** Returns null if a member is missing, or is no single value. */
  static @Nullable Literal spell(List<?> list) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (Object member : list) {
      if (member instanceof String string) {
        text.add(quoted(string));
      } else if (member instanceof Literal literal) {
        text.add(quoted(literal.text()) + "^^" + quoted(literal.datatype()));
      } else if (member instanceof Number || member instanceof Boolean) {
        text.add(member.toString());
      } else {
        return null;
      }
    }
    return Literal.typed(text.toString(), Vocabulary.LIST);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** Returns the list, or the literal itself if it spells none. */
  static Object read(Literal literal) {
    String text = literal.text();
    List<Object> list = new ArrayList<>();
    int end = text.equals("[]") ? 2 : -1;
    try {
      for (Matcher item = ITEM.matcher(text).region(Math.min(1, text.length()), text.length());
          item.find();
          end = item.end()) {
        String bare = item.group(3);
        list.add(
            bare != null
                ? bare(bare.strip())
                : item.group(2) == null
                    ? unescaped(item.group(1))
                    : Literal.typed(unescaped(item.group(1)), unescaped(item.group(2))));
      }
    } catch (IllegalArgumentException malformed) {
      return literal;
    }
    return (end == text.length() && text.startsWith("[")) ? list : literal;
  }

  private static String unescaped(String text) {
    return ESCAPE.matcher(text).replaceAll("$1");
  }

  private static Object bare(String word) {
    if (word.equals("true") || word.equals("false")) {
      return Boolean.valueOf(word);
    }
    return word.chars().allMatch(c -> c == '-' || Character.isDigit(c))
        ? (Object) Long.valueOf(word)
        : (Object) Double.valueOf(word);
  }
}
