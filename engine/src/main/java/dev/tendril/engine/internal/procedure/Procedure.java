package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.storage.internal.ObjectNamespace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a {@code CALL}.
 *
 * @param help one line, for {@code CALL procedures()} and the reference page
 * @param columns the columns for some arguments, of which it may not read those that are queries
 * @param usualColumns the columns that the documentation gives
 * @param memory the heap that a call needs, in bytes
 * @param writes whether a call changes the store, and so runs in a transaction
 */
public record Procedure(
    String name,
    String help,
    List<Parameter<?>> parameters,
    List<Field> usualColumns,
    Function<Call, List<Field>> columns,
    ToDoubleFunction<Call> memory,
    Predicate<TraversalSource.Call> writes,
    Function<Call, Output> body) {

  /** Starts a declaration. */
  public static Builder named(String name, String help) {
    return new Builder(name, help);
  }

  /** Declares the procedure that removes a stored object of one kind. */
  public static Procedure dropping(
      String procedure, ObjectNamespace shelf, Parameter<String> name) {
    return named(procedure, "Removes a stored " + shelf.kind() + ".")
        .takes(name)
        .yields(Field.value("name"))
        .writes()
        .runs(
            call -> {
              call.drop(shelf, call.get(name));
              return Output.of(row -> row.text(call.get(name)));
            });
  }

  /** Returns the arguments as the documentation writes them. */
  public String signature() {
    return parameters.stream().map(Parameter::toString).collect(Collectors.joining(", "));
  }

  /** Returns the usual columns as the documentation writes them. */
  public String columnNames() {
    return usualColumns.stream().map(Field::name).collect(Collectors.joining(", "));
  }

  /** Gathers a declaration. */
  public static final class Builder {
    private final String name;
    private final String help;
    private final List<Parameter<?>> parameters = new ArrayList<>();
    private List<Field> usualColumns = List.of();
    private @Nullable Function<Call, List<Field>> columns;
    private ToDoubleFunction<Call> memory = call -> 0;
    private Predicate<TraversalSource.Call> writes = call -> false;

    private Builder(String name, String help) {
      this.name = name;
      this.help = help;
    }

    /** Adds parameters. */
    public Builder takes(Parameter<?>... more) {
      return takes(List.of(more));
    }

    /** Adds parameters that several procedures share. */
    public Builder takes(List<Parameter<?>> more) {
      parameters.addAll(more);
      return this;
    }

    public Builder yields(Field... fields) {
      usualColumns = List.of(fields);
      return this;
    }

    /** Gives other columns for when the arguments pass a test. The last such test comes first. */
    public Builder yieldsWhen(Predicate<Call> test, Field... fields) {
      Function<Call, List<Field>> otherwise = columns != null ? columns : call -> usualColumns;
      columns = call -> test.test(call) ? List.of(fields) : otherwise.apply(call);
      return this;
    }

    /** Estimates the heap in bytes, beyond what the algorithm checks itself. */
    public Builder needs(ToDoubleFunction<Call> bytes) {
      memory = bytes;
      return this;
    }

    /** Lets the body use {@link Call#edit}. It must do so before it returns its rows. */
    public Builder writes() {
      writes = call -> true;
      return this;
    }

    /** Lets the body use {@link Call#edit} in the calls that give {@code parameter}. */
    public Builder writesWith(Parameter<?> parameter) {
      writes =
          call ->
              call.arguments().stream()
                  .anyMatch(argument -> argument.name().equalsIgnoreCase(parameter.name()));
      return this;
    }

    /** Ends the declaration with what computes the rows. It is called when one is first read. */
    public Procedure runs(Function<Call, Output> body) {
      return new Procedure(
          name,
          help,
          List.copyOf(parameters),
          usualColumns,
          columns != null ? columns : call -> usualColumns,
          memory,
          writes,
          body);
    }
  }
}
