package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.Functions.ofMeanings;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.function.Functions.Definition;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.LiteralReader;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** SPARQL's functions on text. They count code points, and most keep a language tag. */
final class StringFunctions {
  /** A function of a text's UTF-8 bytes. */
  interface OnBytes {
    Object apply(byte[] text, int from, int to);
  }

  private StringFunctions() {}

  static @Nullable Definition find(String name) {
    return switch (name) {
      case "strlen" ->
          (call, compiler) ->
              onBytes(
                  call,
                  compiler,
                  (text, from, to) -> (long) Utf8.length(text, from, to),
                  unary((value, text) -> (long) text.codePointCount(0, text.length())));
      case "substr" -> ofMeanings(StringFunctions::substring);
      case "ucase" ->
          ofMeanings(unary((value, text) -> like(value, text.toUpperCase(Locale.ROOT))));
      case "lcase" ->
          ofMeanings(unary((value, text) -> like(value, text.toLowerCase(Locale.ROOT))));
      case "contains", "strstarts", "strends" -> (call, compiler) -> search(name, call, compiler);
      case "strbefore" ->
          ofMeanings(
              binary(
                  (a, text, part) ->
                      text.contains(part) ? like(a, text.substring(0, text.indexOf(part))) : ""));
      case "strafter" ->
          ofMeanings(
              binary(
                  (a, text, part) ->
                      text.contains(part)
                          ? like(a, text.substring(text.indexOf(part) + part.length()))
                          : ""));
      case "encode_for_uri" ->
          ofMeanings(
              unary(
                  (value, text) ->
                      URLEncoder.encode(text, UTF_8)
                          .replace("+", "%20")
                          .replace("*", "%2A")
                          .replace("%7E", "~")));
      case "concat" ->
          (call, compiler) -> compiler.strict(call, true, a -> concat(a, compiler.environment));
      case "langmatches" ->
          ofMeanings(
              a ->
                  (a[0] instanceof String tag && a[1] instanceof String range)
                      ? isInRange(tag, range)
                      : null);
      case "regex" -> StringFunctions::regex;
      case "replace" -> StringFunctions::replace;
      case "md5", "sha1", "sha224", "sha256", "sha384", "sha512" ->
          ofMeanings(a -> a[0] instanceof String text ? digest(name, text) : null);
      default -> null;
    };
  }

  /** Returns a string's or a tagged text's characters, and null for any other meaning. */
  static @Nullable String text(Object value) {
    return value instanceof String text
        ? text
        : value instanceof Literal literal && literal.isText() ? literal.text() : null;
  }

  private static String language(Object value) {
    return value instanceof Literal literal ? literal.language() : "";
  }

  private static Object like(Object original, String text) {
    return language(original).isEmpty() ? text : Literal.tagged(text, language(original));
  }

  private static Functions.Body unary(BiFunction<Object, String, Object> function) {
    return a -> {
      String text = text(a[0]);
      return text == null ? null : function.apply(a[0], text);
    };
  }

  private interface OnTwo {
    Object apply(Object first, String text, String part);
  }

  /** The second text must have no tag, or that of the first. */
  private static Functions.Body binary(OnTwo function) {
    return a -> {
      String text = text(a[0]);
      String part = text(a[1]);
      return text == null
              || part == null
              || !(language(a[1]).isEmpty() || language(a[1]).equalsIgnoreCase(language(a[0])))
          ? null
          : function.apply(a[0], text, part);
    };
  }

  /**
   * Reads a stored first argument as bytes, where it is a variable or the {@code STR} of one, in
   * any letter case.
   */
  private static Evaluator onBytes(
      Expr.Call call, Evaluators compiler, @Nullable OnBytes fast, Functions.Body plain) {
    Evaluator general = compiler.strict(call, true, plain);
    Expr written = call.arguments().get(0);
    String outer = written instanceof Expr.Call inner ? inner.function() : "";
    boolean lower = outer.equals("sparql.lcase");
    boolean changesCase = lower || outer.equals("sparql.ucase");
    Expr first = changesCase ? ((Expr.Call) written).arguments().get(0) : written;
    boolean anyKind = first instanceof Expr.Call inner && inner.function().equals("sparql.str");
    if (fast == null
        || !compiler.environment.run().options().usesPlanner()
        || !((anyKind ? ((Expr.Call) first).arguments().get(0) : first) instanceof Var variable)) {
      return general;
    }
    int slot = compiler.slot(variable);
    LiteralReader reader = compiler.terms.literals();
    byte[] scratch = new byte[changesCase ? 1024 : 0];
    return (batch, row) -> {
      long cell = batch.column(slot).cells[row];
      if (Cells.tag(cell) != Cells.LITERAL) {
        return general.at(batch, row);
      }
      if (!reader.moveTo(Cells.id(cell)).isText() && !anyKind) {
        return null;
      }
      byte[] text = reader.text();
      int from = reader.textStart();
      int to = reader.textEnd();
      if (!changesCase) {
        return fast.apply(text, from, to);
      }
      return (to - from + Long.BYTES <= scratch.length
              && Utf8.changeCase(text, from, to, lower, scratch))
          ? fast.apply(scratch, 0, to - from)
          : general.at(batch, row);
    };
  }

  private static Evaluator search(String name, Expr.Call call, Evaluators compiler) {
    Expr tested = call.arguments().get(0);
    if (name.equals("strstarts") && Functions.spellsTime(call.arguments().get(1))) {
      Evaluator value = Comparisons.operand(tested, call.arguments().get(1), compiler);
      String start = ((Constant) call.arguments().get(1)).text();
      return (batch, row) -> {
        Object found = value.at(batch, row);
        String text = found == null ? null : text(found);
        return text == null ? null : text.startsWith(start);
      };
    }
    OnBytes fast = null;
    if (call.arguments().get(1) instanceof Constant constant && constant.isString()) {
      byte[] part = constant.text().getBytes(UTF_8);
      fast =
          switch (name) {
            case "strstarts" -> (text, from, to) -> Utf8.isAt(text, from, to, part);
            case "strends" ->
                (text, from, to) -> Utf8.isAt(text, Math.max(from, to - part.length), to, part);
            default -> (text, from, to) -> Utf8.contains(text, from, to, part);
          };
    }
    return onBytes(
        call,
        compiler,
        fast,
        binary(
            (a, text, part) ->
                name.equals("contains")
                    ? text.contains(part)
                    : name.equals("strstarts") ? text.startsWith(part) : text.endsWith(part)));
  }

  private static @Nullable Object substring(Object[] a) {
    String text = text(a[0]);
    if (text == null
        || !(a[1] instanceof Number start)
        || (a.length > 2 && !(a[2] instanceof Number))) {
      return null;
    }
    double first = Math.floor(start.doubleValue() + 0.5) - 1;
    double end =
        a.length > 2
            ? first + Math.floor(((Number) a[2]).doubleValue() + 0.5)
            : Double.POSITIVE_INFINITY;
    int length = text.codePointCount(0, text.length());
    int from = (int) Math.max(0, Math.min(length, first));
    int to = (int) Math.max(0, Math.min(length, end));
    return like(
        a[0],
        first < end
            ? text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to))
            : "");
  }

  private static @Nullable Object concat(Object[] parts, Environment environment) {
    StringBuilder whole = new StringBuilder();
    boolean oneLanguage = parts.length > 0;
    for (Object part : parts) {
      String text = text(part);
      if (text == null) {
        return null;
      }
      environment.requireRoom(whole.length() + (long) text.length());
      whole.append(text);
      oneLanguage &= language(part).equalsIgnoreCase(language(parts[0]));
    }
    return oneLanguage ? like(parts[0], whole.toString()) : whole.toString();
  }

  private static boolean isInRange(String tag, String range) {
    return range.equals("*")
        ? !tag.isEmpty()
        : tag.regionMatches(true, 0, range, 0, range.length())
            && (tag.length() == range.length() || tag.charAt(range.length()) == '-');
  }

  private static String digest(String name, String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance(name.replace("sha", "SHA-")).digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This JDK lacks " + name, e);
    }
  }

  private static Evaluator regex(Expr.Call call, Evaluators compiler) {
    Patterns patterns = new Patterns(call, 2, compiler.environment);
    Regex fixed = patterns.fixed;
    return onBytes(
        call,
        compiler,
        fixed == null ? null : fixed::find,
        a -> {
          String text = text(a[0]);
          Regex regex = patterns.of(a);
          return (text == null || regex == null) ? null : regex.find(text);
        });
  }

  private static Evaluator replace(Expr.Call call, Evaluators compiler) {
    Patterns patterns = new Patterns(call, 3, compiler.environment);
    return compiler.strict(
        call,
        true,
        a -> {
          String text = text(a[0]);
          Regex regex = patterns.of(a);
          String replaced =
              text != null && regex != null && a[2] instanceof String replacement
                  ? regex.replace(text, replacement)
                  : null;
          return replaced == null ? null : like(a[0], replaced);
        });
  }

  /**
   * The regular expression of one call. A bad one is the query's fault only if it is a constant.
   */
  private static final class Patterns {
    final @Nullable Regex fixed;
    private final int flagsAt;
    private final Environment environment;
    private List<String> lastSource = List.of();
    private @Nullable Regex last;

    Patterns(Expr.Call call, int flagsAt, Environment environment) {
      this.flagsAt = flagsAt;
      this.environment = environment;
      Expr flags =
          call.arguments().size() > flagsAt ? call.arguments().get(flagsAt) : Constant.string("");
      try {
        fixed =
            call.arguments().get(1) instanceof Constant source
                    && source.isString()
                    && flags instanceof Constant letters
                    && letters.isString()
                ? new Regex(source.text(), letters.text(), environment)
                : null;
      } catch (IllegalArgumentException e) {
        throw Run.error(
            call.at(),
            call.arguments().get(1) + " is no regular expression: " + e.getMessage() + ".");
      }
    }

    @Nullable Regex of(Object[] arguments) {
      if (fixed != null
          || !(arguments[1] instanceof String source)
          || !((arguments.length > flagsAt ? arguments[flagsAt] : "") instanceof String flags)) {
        return fixed;
      }
      if (!lastSource.equals(List.of(source, flags))) {
        lastSource = List.of(source, flags);
        try {
          last = new Regex(source, flags, environment);
        } catch (IllegalArgumentException malformed) {
          last = null;
        }
      }
      return last;
    }
  }
}
