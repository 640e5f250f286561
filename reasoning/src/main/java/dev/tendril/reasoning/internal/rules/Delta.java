package dev.tendril.reasoning.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements that have been found since some rules last ran. */
final class Delta {
  /** With more of one predicate than this, joining them all again costs less than listing these. */
  private static final int MOST_LISTED = 5_000;

  private final Map<Node, News> byPredicate = new LinkedHashMap<>();

  /** Statements come in long runs of one predicate. */
  private @Nullable Node latestPredicate;

  private @Nullable News latest;

  /** The statements of one predicate. A value has the object {@link Snapshot#ABSENT}. */
  private static final class News {
    final IntList subjects = new IntArrayList();
    final IntList objects = new IntArrayList();
    final Int2ObjectMap<Literal> values = new Int2ObjectOpenHashMap<>(0);
    boolean tooMany;
  }

  void add(int subject, Node predicate, int object, @Nullable Literal value) {
    if (latest == null || !predicate.equals(latestPredicate)) {
      latest = byPredicate.computeIfAbsent(predicate, unused -> new News());
      latestPredicate = predicate;
    }
    News news = latest;
    news.tooMany = news.tooMany || news.subjects.size() == MOST_LISTED;
    if (!news.tooMany) {
      if (value != null) {
        news.values.put(news.subjects.size(), value);
      }
      news.subjects.add(subject);
      news.objects.add(object);
    }
  }

  void addAll(Delta other) {
    other.byPredicate.forEach(
        (predicate, news) -> {
          for (int i = 0; i < news.subjects.size(); i++) {
            add(news.subjects.getInt(i), predicate, news.objects.getInt(i), news.values.get(i));
          }
          requireNonNull(byPredicate.get(predicate)).tooMany |= news.tooMany;
        });
  }

  boolean isEmpty() {
    return byPredicate.isEmpty();
  }

  /** Tells whether one of the statements may fit a pattern. */
  boolean touches(Atom atom, Snapshot snapshot) {
    if (!(atom.predicate() instanceof Constant name)) {
      return !isEmpty();
    }
    News news = byPredicate.get(Values.of(name));
    return news != null
        && (news.tooMany
            || atom.repeated()
            || !(atom.object() instanceof Constant object && Values.of(object) instanceof Node node)
            || news.objects.contains(snapshot.nodeId(node)));
  }

  /** Returns the matches of a pattern among the statements, or null if they are not all listed. */
  @Nullable Plan matches(Atom atom, Snapshot snapshot) {
    List<Var> columns = Rule.variablesOf(List.of(atom));
    List<List<@Nullable Constant>> rows = new ArrayList<>();
    for (Map.Entry<Node, News> entry : byPredicate.entrySet()) {
      Constant predicate = Values.constantOf(entry.getKey());
      News news = entry.getValue();
      if (atom.predicate() instanceof Var || atom.predicate().equals(predicate)) {
        if (news.tooMany) {
          return null;
        }
        int wanted =
            atom.object() instanceof Constant object && Values.of(object) instanceof Node node
                ? snapshot.nodeId(node)
                : Snapshot.ABSENT;
        for (int i = 0; i < news.subjects.size(); i++) {
          int object = news.objects.getInt(i);
          if (wanted == Snapshot.ABSENT || wanted == object) {
            Term end = object == Snapshot.ABSENT ? news.values.get(i) : snapshot.node(object);
            fit(
                atom,
                List.of(
                    Values.constantOf(snapshot.node(news.subjects.getInt(i))),
                    predicate,
                    Values.constantOf(end)),
                columns,
                rows);
          }
        }
      }
    }
    return new Plan.Values(columns, rows);
  }

  /** Adds a row with a statement's terms for the columns, if it fits a pattern. */
  private static void fit(
      Atom atom, List<Constant> statement, List<Var> columns, List<List<@Nullable Constant>> rows) {
    List<Expr> pattern = atom.terms();
    for (int i = 0; i < pattern.size(); i++) {
      Expr wanted =
          pattern.get(i) instanceof Var
              ? statement.get(pattern.indexOf(pattern.get(i)))
              : pattern.get(i);
      if (!wanted.equals(statement.get(i))) {
        return;
      }
    }
    rows.add(
        columns.stream()
            .<@Nullable Constant>map(column -> statement.get(pattern.indexOf(column)))
            .toList());
  }
}
