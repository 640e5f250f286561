package dev.tendril.spark.internal.table;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.instr;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.substr;
import static org.apache.spark.sql.functions.substring_index;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * A term as one string, whose first character tells its kind. Values with parts are made of
 * <em>items</em>: a length in code points, a colon and a text, which is empty for no value.
 */
public final class TermText {
  private TermText() {}

  public static String of(Term term) {
    if (!(term instanceof Literal literal)) {
      return (term instanceof Iri ? "<" : term instanceof Name ? "'" : "_") + term.text();
    }
    if (literal.isText()) {
      return (literal.language().isEmpty() ? "\"" : "@" + literal.language() + " ")
          + literal.text();
    }
    String type = literal.datatype().replace("\\", "\\\\").replace(" ", "\\s");
    return (type.startsWith(Vocabulary.XSD)
            ? "#" + type.substring(Vocabulary.XSD.length())
            : "^" + type)
        + " "
        + literal.text();
  }

  public static String of(Constant constant) {
    return of(Values.of(constant));
  }

  public static Term parse(String text) {
    char kind = text.charAt(0);
    int space = "@#^".indexOf(kind) < 0 ? 0 : text.indexOf(' ');
    String rest = text.substring(space + 1);
    return switch (kind) {
      case '<' -> new Iri(rest);
      case '\'' -> new Name(rest);
      case '_' -> new Blank(rest);
      case '"' -> Literal.of(rest);
      case '@' -> Literal.tagged(rest, text.substring(1, space));
      case '#', '^' ->
          Literal.typed(
              rest,
              (kind == '#' ? Vocabulary.XSD : "") + text.substring(1, space).translateEscapes());
      default -> throw new IllegalArgumentException("No term starts with " + kind);
    };
  }

  public static Node node(String text) {
    return (Node) parse(text);
  }

  /** Returns what equal terms share: the letter case of a language tag does not count. */
  public static Column folded(Column term) {
    return when(
            term.startsWith("@"),
            concat(lower(substring_index(term, " ", 1)), substr(term, instr(term, " "))))
        .otherwise(term);
  }

  /** Returns the 64-bit key on which stored terms are joined. */
  public static Column key(Column term) {
    return xxhash64(folded(term));
  }

  public static String item(@Nullable String text) {
    return text == null ? "0:" : text.codePointCount(0, text.length()) + ":" + text;
  }

  /** Writes some strings, any of which may be null, as items. */
  public static Column items(Column... texts) {
    return concat_ws(
        "",
        Arrays.stream(texts)
            .map(text -> coalesce(concat(length(text).cast("string"), lit(":"), text), lit("0:")))
            .toArray(Column[]::new));
  }

  /** Reads the items from an index to the end. */
  public static List<@Nullable String> split(String text, int from) {
    List<@Nullable String> items = new ArrayList<>();
    for (int at = from; at < text.length(); ) {
      int colon = text.indexOf(':', at);
      at = text.offsetByCodePoints(colon + 1, Integer.parseInt(text, at, colon, 10));
      items.add(at == colon + 1 ? null : text.substring(colon + 1, at));
    }
    return items;
  }
}
