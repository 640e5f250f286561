package dev.tendril.engine.internal.procedure.registry;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.plugin.Invocation;
import dev.tendril.engine.plugin.Signature;
import dev.tendril.engine.plugin.UserProcedure;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands a call to an application's procedure, and checks the rows that come back. */
final class UserCall implements Invocation {
  private final Call call;
  private final Signature signature;
  private final Map<Signature.Input, Parameter<?>> parameters;
  private final Adjacency graph;
  private final Map<String, Rows> properties = new HashMap<>();

  UserCall(
      Call call,
      Signature signature,
      Map<Signature.Input, Parameter<?>> parameters,
      Adjacency graph) {
    this.call = call;
    this.signature = signature;
    this.parameters = parameters;
    this.graph = graph;
  }

  Output run(UserProcedure plugin) {
    // The application may keep the graph, or read it on threads of its own.
    call.snapshot().users().pinForGood();
    Iterator<? extends List<? extends @Nullable Object>> rows = plugin.run(this);
    return writer -> {
      // A row may be dear, and the application need not watch the time-out between rows.
      call.checkCancelled();
      boolean more = rows.hasNext();
      if (more) {
        write(rows.next(), writer);
      }
      return more;
    };
  }

  private void write(List<? extends @Nullable Object> cells, RowWriter row) {
    List<Signature.Yield> columns = signature.columns();
    if (cells.size() != columns.size()) {
      throw error(
          "%s has %d columns, but yielded a row of %d cells."
              .formatted(signature.name(), columns.size(), cells.size()));
    }
    for (int i = 0; i < cells.size(); i++) {
      Object cell = cells.get(i);
      Signature.Yield column = columns.get(i);
      if (column.type() == Signature.Type.NODE) {
        row.node(cell == null ? ABSENT : id(cell, column));
      } else {
        row.value(cell == null ? null : literal(cell, column));
      }
    }
  }

  private int id(Object cell, Signature.Yield column) {
    int id =
        cell instanceof Integer given
            ? given
            : cell instanceof Node node ? call.snapshot().nodeId(node) : ABSENT;
    if (id < 0 || !call.snapshot().hasNode(id)) {
      throw misfit(cell, column);
    }
    return id;
  }

  private Literal literal(Object cell, Signature.Yield column) {
    Signature.Type type = column.type();
    if (type == Signature.Type.INTEGER && (cell instanceof Integer || cell instanceof Long)) {
      return Literal.of(((Number) cell).longValue());
    }
    if (type == Signature.Type.NUMBER && cell instanceof Number number) {
      return Literal.of(number.doubleValue());
    }
    if (type == Signature.Type.BOOLEAN && cell instanceof Boolean truth) {
      return Literal.of(truth);
    }
    if (type == Signature.Type.TEXT && cell instanceof String text) {
      return Literal.of(text);
    }
    throw misfit(cell, column);
  }

  private TendrilException misfit(Object cell, Signature.Yield column) {
    return error(
        "%s yielded the %s %s in its column '%s', which holds a %s."
            .formatted(
                signature.name(),
                cell.getClass().getSimpleName(),
                cell,
                column.name(),
                column.type() == Signature.Type.NODE
                    ? "stored node"
                    : "value of type " + column.type()));
  }

  private Map.Entry<Signature.Input, Parameter<?>> declared(String argument) {
    for (Map.Entry<Signature.Input, Parameter<?>> each : parameters.entrySet()) {
      if (each.getKey().name().equals(argument)) {
        return each;
      }
    }
    throw new IllegalArgumentException(
        "%s declares no argument '%s'.".formatted(signature.name(), argument));
  }

  private Object get(String argument, Signature.Type type) {
    Map.Entry<Signature.Input, Parameter<?>> declared = declared(argument);
    if (declared.getKey().type() != type) {
      throw new IllegalArgumentException(
          "The argument '%s' is declared as %s, not %s."
              .formatted(argument, declared.getKey().type(), type));
    }
    return call.find(declared.getValue())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The argument '%s' was left out.".formatted(argument)));
  }

  @Override
  public boolean has(String argument) {
    return call.find(declared(argument).getValue()).isPresent();
  }

  @Override
  public int node(String argument) {
    return (Integer) get(argument, Signature.Type.NODE);
  }

  @Override
  public int[] nodes(String argument) {
    return ((IntList) get(argument, Signature.Type.NODES)).toIntArray();
  }

  @Override
  public long integer(String argument) {
    return (Long) get(argument, Signature.Type.INTEGER);
  }

  @Override
  public double number(String argument) {
    return (Double) get(argument, Signature.Type.NUMBER);
  }

  @Override
  public boolean flag(String argument) {
    return (Boolean) get(argument, Signature.Type.BOOLEAN);
  }

  @Override
  public String text(String argument) {
    return (String) get(argument, Signature.Type.TEXT);
  }

  @Override
  public List<Literal> values(int node, String argument) {
    Snapshot snapshot = call.snapshot();
    Rows values =
        properties.computeIfAbsent(
            argument,
            name ->
                snapshot.values(
                    Selection.of(snapshot.predicateId((Node) get(name, Signature.Type.PROPERTY))),
                    Direction.OUT));
    return IntStream.range(0, values.moveTo(stored(node)))
        .mapToObj(i -> snapshot.literal(values.get(i)))
        .toList();
  }

  @Override
  public Adjacency graph() {
    return graph;
  }

  @Override
  public Node nodeAt(int id) {
    return call.snapshot().node(stored(id));
  }

  private int stored(int id) {
    if (id < 0 || !call.snapshot().hasNode(id)) {
      throw new NoSuchElementException("No node has the id " + id + ".");
    }
    return id;
  }

  @Override
  public Execution execution() {
    return call.execution();
  }

  @Override
  public void warn(String warning) {
    call.warn(warning);
  }

  @Override
  public TendrilException error(String reason) {
    return call.error(reason);
  }
}
