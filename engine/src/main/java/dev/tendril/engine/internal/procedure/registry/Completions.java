package dev.tendril.engine.internal.procedure.registry;

import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Completes the names of procedures and of their arguments, from the declarations. */
public final class Completions {
  private static final Pattern CALL = Pattern.compile("(?i)\\bCALL\\s+([\\w.]*)\\s*$");
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)\"(?:\\\\.|[^\"\\\\])*+\"?|'(?:\\\\.|[^'\\\\])*+'?|<[^<>\\s]*:[^<>\\s]*>|#[^\\n]*|[()\\[\\],]");

  /** An open bracket: the procedure it belongs to, if any, and where its current item starts. */
  private record Bracket(@Nullable Procedure procedure, int itemStart, Set<String> given) {}

  private Completions() {}

  public static List<String> steps() {
    return TraversalStep.NAMES;
  }

  /** Returns what the word at the end of an unfinished query may become. */
  public static List<String> at(String text) {
    Matcher call = CALL.matcher(text);
    if (call.find()) {
      return startingWith(call.group(1), Procedures.all().stream().map(Procedure::name));
    }
    Bracket open = innermost(text);
    if (open == null || open.procedure() == null) {
      return List.of();
    }
    return startingWith(
        text.substring(open.itemStart()).strip(),
        open.procedure().parameters().stream()
            .map(Parameter::name)
            .filter(name -> !open.given().contains(name.toLowerCase(Locale.ROOT)))
            .map(name -> name + ": "));
  }

  private static @Nullable Bracket innermost(String text) {
    Deque<Bracket> open = new ArrayDeque<>();
    for (Matcher piece = PIECE.matcher(text); piece.find(); ) {
      if (piece.group().equals("(") || piece.group().equals("[")) {
        Matcher call = CALL.matcher(text).region(0, piece.start());
        open.push(
            new Bracket(
                call.find() ? Procedures.find(call.group(1)) : null, piece.end(), new HashSet<>()));
      } else if (piece.group().equals(")") || piece.group().equals("]")) {
        open.poll();
      } else if (piece.group().equals(",") && !open.isEmpty()) {
        Bracket last = open.pop();
        last.given()
            .add(
                text.substring(last.itemStart(), piece.start())
                    .split(":", 2)[0]
                    .strip()
                    .toLowerCase(Locale.ROOT));
        open.push(new Bracket(last.procedure(), piece.end(), last.given()));
      }
    }
    return open.peek();
  }

  private static List<String> startingWith(String typed, Stream<String> candidates) {
    return candidates
        .filter(each -> each.regionMatches(true, 0, typed, 0, typed.length()))
        .toList();
  }
}
