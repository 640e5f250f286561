package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.function.RegexSyntax.Kind;
import dev.tendril.engine.internal.function.RegexSyntax.Piece;
import dev.tendril.engine.internal.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tests for a regular expression in linear time: Thompson's construction, with the sets of its
 * states numbered as a text first leads to them. A known step is one look-up for each byte.
 */
final class Automaton {
  private static final int MOST_NODES = 20_000;
  private static final int MOST_STATES = 512;
  private static final int ASCII = 128;

  /** Steps that end the search, beside 0 for one that is not known yet. */
  private static final int FOUND = -1;

  private static final int FAILED = -2;

  /** The kinds of node, beside the indexes of {@link #classes}. Node 0 is the match. */
  private static final int SPLIT = -1;

  private static final int AT_START = -2;
  private static final int AT_END = -3;
  private static final int MATCH = -4;

  private final List<Piece> pieces;
  private final int flags;
  private final Run run;
  private final List<Pattern> classes = new ArrayList<>();
  private final Map<String, Integer> classIds = new HashMap<>();
  private final IntArrayList kinds = IntArrayList.of(MATCH);
  private final IntArrayList nexts = IntArrayList.of(0);
  private final IntArrayList others = IntArrayList.of(0);
  private int entry;
  private boolean unfit;

  /** A state is {@link #ASCII} times its index here. The first is unused. */
  private final List<BitSet> states = new ArrayList<>();

  private final Map<BitSet, Integer> stateIds = new HashMap<>();
  private final Map<Long, Integer> wideSteps = new HashMap<>();
  private final BitSet acceptsAtEnd = new BitSet();
  private int[] steps = {};
  private int initial;

  private Automaton(List<Piece> pieces, int flags, Run run) {
    this.pieces = pieces;
    this.flags = flags;
    this.run = run;
  }

  /** Takes a well-formed expression, and returns null if it is not regular or is too large. */
  static @Nullable Automaton of(List<Piece> pieces, int flags, Run run) {
    if (pieces.stream()
        .anyMatch(
            piece ->
                piece.kind() == Kind.OTHER
                    || (piece.kind() == Kind.QUANTIFIER && piece.java().matches(".+\\+")))) {
      return null;
    }
    Automaton automaton = new Automaton(pieces, flags, run);
    automaton.entry = automaton.alternatives(0, pieces.size(), 0);
    automaton.reset();
    return automaton.unfit ? null : automaton;
  }

  private int node(int kind, int next, int other) {
    unfit |= kinds.size() > MOST_NODES;
    kinds.add(kind);
    nexts.add(next);
    others.add(other);
    return kinds.size() - 1;
  }

  /** Builds a range of pieces backwards, given the node that follows it, and returns its first. */
  private int alternatives(int from, int to, int then) {
    int choice = -1;
    int first = then;
    for (int end = to; end > from && !unfit; ) {
      if (pieces.get(end - 1).kind() == Kind.OR) {
        choice = choice < 0 ? first : node(SPLIT, first, choice);
        first = then;
        end--;
        continue;
      }
      String quantifier =
          pieces.get(end - 1).kind() == Kind.QUANTIFIER ? pieces.get(--end).java() : "{1}";
      int start = end;
      int depth = 0;
      do {
        Kind kind = start == from ? Kind.OR : pieces.get(--start).kind();
        depth += kind == Kind.CLOSE ? 1 : kind == Kind.OPEN ? -1 : 0;
        unfit |= depth == 0 && (kind == Kind.OR || kind == Kind.QUANTIFIER);
      } while (depth > 0);
      first = unfit ? first : repeat(start, end, quantifier, first);
      end = start;
    }
    return choice < 0 ? first : node(SPLIT, first, choice);
  }

  private int repeat(int from, int to, String quantifier, int then) {
    String[] counts =
        switch (quantifier.charAt(0)) {
          case '?' -> new String[] {"0", "1"};
          case '*' -> new String[] {"0", ""};
          case '+' -> new String[] {"1", ""};
          default -> quantifier.substring(1, quantifier.indexOf('}')).split(",", -1);
        };
    int least = Integer.parseInt(counts[0]);
    int most =
        counts[counts.length - 1].isEmpty() ? -1 : Integer.parseInt(counts[counts.length - 1]);
    int first = then;
    if (most < 0) {
      first = node(SPLIT, 0, then);
      nexts.set(first, atom(from, to, first));
    }
    for (int i = least; i < most && !unfit; i++) {
      first = node(SPLIT, atom(from, to, first), then);
    }
    for (int i = 0; i < least && !unfit; i++) {
      first = atom(from, to, first);
    }
    return first;
  }

  private int atom(int from, int to, int then) {
    Piece piece = pieces.get(from);
    return switch (piece.kind()) {
      case OPEN -> {
        int inner = alternatives(from + 1, to - 1, then);
        yield node(SPLIT, inner, inner);
      }
      case START -> node(AT_START, then, 0);
      case END -> node(AT_END, then, 0);
      default ->
          node(
              classIds.computeIfAbsent(
                  piece.java(),
                  java -> {
                    classes.add(Pattern.compile(java, flags));
                    return classes.size() - 1;
                  }),
              then,
              0);
    };
  }

  private void reset() {
    states.clear();
    states.add(new BitSet());
    stateIds.clear();
    wideSteps.clear();
    acceptsAtEnd.clear();
    steps = new int[16 * ASCII];
    initial = state(closure(IntArrayList.of(entry), true, false));
  }

  /** Returns the nodes that some lead to without reading, but for those that only lead on. */
  private BitSet closure(IntArrayList open, boolean atStart, boolean atEnd) {
    BitSet seen = new BitSet();
    BitSet kept = new BitSet();
    while (!open.isEmpty()) {
      int node = open.popInt();
      int kind = kinds.getInt(node);
      if (seen.get(node)) {
        continue;
      }
      seen.set(node);
      if (kind == SPLIT) {
        open.add(others.getInt(node));
      }
      if (kind == SPLIT || (kind == AT_START && atStart) || (kind == AT_END && atEnd)) {
        open.add(nexts.getInt(node));
      } else if (kind != AT_START) {
        kept.set(node);
      }
    }
    run.spend(seen.length());
    return kept;
  }

  private int state(BitSet nodes) {
    if (nodes.get(0) || nodes.isEmpty()) {
      return nodes.isEmpty() ? FAILED : FOUND;
    }
    return stateIds.computeIfAbsent(
        nodes,
        unused -> {
          acceptsAtEnd.set(
              states.size(), closure(IntArrayList.toList(nodes.stream()), false, true).get(0));
          states.add(nodes);
          steps =
              steps.length < states.size() * ASCII ? Arrays.copyOf(steps, 2 * steps.length) : steps;
          return (states.size() - 1) * ASCII;
        });
  }

  private int step(int state, int point) {
    long key = (long) state << Integer.SIZE | point;
    Integer known = point < ASCII ? null : wideSteps.get(key);
    if (known != null) {
      return known;
    }
    String character = Character.toString(point);
    IntArrayList open = IntArrayList.of(entry);
    states.get(state / ASCII).stream()
        .filter(
            node ->
                kinds.getInt(node) >= 0
                    && classes.get(kinds.getInt(node)).matcher(character).matches())
        .forEach(node -> open.add(nexts.getInt(node)));
    BitSet nodes = closure(open, false, false);
    if (states.size() >= MOST_STATES || wideSteps.size() >= 32 * MOST_STATES) {
      reset();
      return state(nodes);
    }
    int next = state(nodes);
    if (point < ASCII) {
      steps[state + point] = next;
    } else {
      wideSteps.put(key, next);
    }
    return next;
  }

  /** Tells whether the expression matches anywhere in a range of UTF-8. */
  boolean find(byte[] text, int from, int to) {
    if (from == to) {
      return closure(IntArrayList.of(entry), true, true).get(0);
    }
    int state = initial;
    for (int at = from; at < to && state > 0; ) {
      int[] table = steps;
      for (int next; at < to && text[at] >= 0 && (next = table[state + text[at]]) > 0; at++) {
        state = next;
      }
      if (at < to) {
        int lead = text[at++];
        int more = lead >= 0 ? 0 : Integer.numberOfLeadingZeros(~lead << 24) - 1;
        int point = lead >= 0 ? lead : lead & (0x3F >> more);
        for (; more > 0 && at < to; more--) {
          point = point << 6 | (text[at++] & 0x3F);
        }
        state =
            point < ASCII && table[state + point] != 0 ? table[state + point] : step(state, point);
      }
    }
    return state > 0 ? acceptsAtEnd.get(state / ASCII) : state == FOUND;
  }
}
