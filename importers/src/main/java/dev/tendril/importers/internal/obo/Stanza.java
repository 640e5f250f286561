package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stanza of an OBO file, or its header. */
record Stanza(Kind kind, long line, List<Clause> clauses) {
  enum Kind {
    HEADER,
    TERM,
    TYPEDEF,
    INSTANCE,
    UNKNOWN
  }

  /** One line: its tag, and all that follows the colon. */
  record Clause(long line, String tag, String rest) {}

  /** Hears of a line that is neither a heading nor a clause. */
  interface Faults {
    void accept(long line, String reason);
  }

  private static final Pattern HEADING = Pattern.compile("\\[\\s*(\\w*)\\s*(]?)\\s*(!.*)?");

  private static final Pattern FRESH_START =
      Pattern.compile(
          "\\[(Term|Typedef|Instance)]|(id|name|namespace|alt_id|def|comment|subset|synonym|xref"
              + "|is_[a-z_]+|[a-z]+_(of|from|to|by|value|date)|relationship|consider|domain|range): ");

  /** Visits a file's frames. Leaving terms out saves decoding nearly all of it. */
  static void readAll(Input input, boolean withTerms, Faults faults, Consumer<Stanza> visitor)
      throws IOException {
    Stanza frame = new Stanza(Kind.HEADER, 1, new ArrayList<>());
    try (Lines lines = input.lines()) {
      for (boolean more = lines.next(); more; ) {
        long number = lines.number();
        boolean continued = isContinued(lines);
        if (lines.start() == lines.end()
            || (!withTerms && !continued && frame.isWithinTerm(lines))) {
          more = lines.next();
          continue;
        }
        try {
          String text = lines.text();
          if (continued) {
            StringBuilder joined = new StringBuilder(text);
            more = joinContinued(joined, lines, input);
            text = joined.toString();
          }
          Stanza next = frame.take(text.strip(), number, faults);
          if (next != null) {
            visitor.accept(frame);
            frame = next;
          }
        } catch (BadRecord bad) {
          faults.accept(number, bad.reason());
        }
        more = more && (lines.number() > number || lines.next());
      }
    }
    visitor.accept(frame);
  }

  /** Tells whether a line that is no remark ends in a backslash that no other escapes. */
  private static boolean isContinued(Lines lines) {
    int at = lines.end();
    while (at > lines.start() && lines.bytes()[at - 1] == '\\') {
      at--;
    }
    return (lines.end() - at) % 2 == 1 && lines.bytes()[lines.start()] != '!';
  }

  /**
   * Appends the lines that continue the current one, and moves to the next line if there is one. A
   * backslash before what is plainly a clause or a heading is text, as at the end of a path.
   */
  private static boolean joinContinued(StringBuilder text, Lines lines, Input input)
      throws IOException {
    long first = lines.number();
    for (boolean continued = true; lines.next(); continued = isContinued(lines)) {
      if (!continued || FRESH_START.matcher(lines.text()).lookingAt()) {
        return true;
      }
      text.setLength(text.length() - 1);
      if (text.append(lines.text()).length() > InputLimits.TEXT) {
        throw input.error(first, InputLimits.TOO_LONG);
      }
    }
    return false;
  }

  private boolean isWithinTerm(Lines lines) {
    return kind == Kind.TERM && lines.bytes()[lines.start()] >= 'a';
  }

  /** Adds a line to this frame, or returns the frame that it starts. */
  private @Nullable Stanza take(String text, long number, Faults faults) {
    if (text.isEmpty() || text.startsWith("!")) {
      return null;
    }
    if (text.startsWith("[")) {
      Matcher heading = HEADING.matcher(text);
      if (!heading.matches() || heading.group(2).isEmpty()) {
        faults.accept(
            number, "Expected a heading such as [Term], found " + BadRecord.quote(text) + ".");
      }
      return new Stanza(
          kindOf(heading.lookingAt() ? heading.group(1) : ""), number, new ArrayList<>());
    }
    int colon = text.indexOf(':');
    String tag = text.substring(0, Math.max(colon, 0)).strip();
    if (tag.isEmpty() || tag.indexOf(' ') >= 0 || tag.indexOf('\t') >= 0) {
      throw new BadRecord("Expected 'tag: value', found " + BadRecord.quote(text) + ".");
    }
    Clause clause = new Clause(number, tag, text.substring(colon + 1).strip());
    if (tag.equals("id") && (kind == Kind.HEADER || first("id") != null)) {
      faults.accept(number, "A heading such as [Term] is missing before this id.");
      return new Stanza(
          kind == Kind.HEADER ? Kind.TERM : kind, number, new ArrayList<>(List.of(clause)));
    }
    clauses.add(clause);
    return null;
  }

  private static Kind kindOf(String heading) {
    return switch (heading.toLowerCase(Locale.ROOT)) {
      case "term" -> Kind.TERM;
      case "typedef" -> Kind.TYPEDEF;
      case "instance" -> Kind.INSTANCE;
      default -> Kind.UNKNOWN;
    };
  }

  /** Returns the value of the first clause with this tag. */
  @Nullable String first(String tag) {
    for (Clause clause : clauses) {
      if (clause.tag().equals(tag)) {
        return OboText.tokens(clause.rest()).text();
      }
    }
    return null;
  }

  Stream<OboText> all(String tag) {
    return clauses.stream()
        .filter(clause -> clause.tag().equals(tag))
        .map(clause -> OboText.tokens(clause.rest()));
  }
}
