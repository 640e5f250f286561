package dev.tendril.engine.internal.procedure.registry;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.plugin.Signature;
import dev.tendril.engine.plugin.UserProcedure;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Selection;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Finds the application's procedures, and declares each as a built-in one is declared. */
final class UserProcedures {
  /**
   * A search opens every jar, so its result is kept. The procedures refer to their class loader,
   * which a strong reference would keep alive for good.
   */
  private static final Map<@Nullable ClassLoader, SoftReference<List<Procedure>>> FOUND =
      new WeakHashMap<>();

  private UserProcedures() {}

  /** Returns those that the thread's context class loader offers. */
  static synchronized List<Procedure> all() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    SoftReference<List<Procedure>> kept = FOUND.get(loader);
    List<Procedure> found = kept == null ? null : kept.get();
    if (found == null) {
      found = load(loader);
      FOUND.put(loader, new SoftReference<>(found));
    }
    return found;
  }

  private static List<Procedure> load(@Nullable ClassLoader loader) {
    Map<String, Procedure> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try {
      for (UserProcedure plugin : ServiceLoader.load(UserProcedure.class, loader)) {
        Procedure procedure = declare(plugin);
        if (byName.put(procedure.name(), procedure) != null) {
          throw new TendrilException(
              "Two procedures are named %s; one is %s."
                  .formatted(procedure.name(), plugin.getClass().getName()));
        }
      }
    } catch (ServiceConfigurationError | IllegalArgumentException e) {
      throw new TendrilException(
          "A procedure of the application cannot be loaded. " + e.getMessage(), e);
    }
    return List.copyOf(byName.values());
  }

  private static Procedure declare(UserProcedure plugin) {
    Signature signature = plugin.signature();
    if (signature.columns().isEmpty()) {
      throw new IllegalArgumentException(signature.name() + " yields no column.");
    }
    Map<Signature.Input, Parameter<?>> parameters = new LinkedHashMap<>();
    signature.inputs().forEach(input -> parameters.put(input, parameter(input)));
    Procedure.Builder builder =
        Procedure.named(signature.name(), signature.help())
            .takes(List.copyOf(parameters.values()))
            .yields(
                signature.columns().stream()
                    .map(
                        column ->
                            column.type() == Signature.Type.NODE
                                ? Field.node(column.name())
                                : Field.value(column.name()))
                    .toArray(Field[]::new));
    BiFunction<Call, Adjacency, Output> body =
        (call, graph) -> new UserCall(call, signature, parameters, graph).run(plugin);
    return signature.takesSubgraph()
        ? Subgraph.runs(builder, graph -> body.apply(graph.call(), graph.directed()))
        : builder.runs(
            call -> body.apply(call, StoredAdjacency.withAllNodes(call.snapshot(), Selection.ALL)));
  }

  private static Parameter<?> parameter(Signature.Input input) {
    String name = input.name();
    String help = input.help();
    Parameter<?> required =
        switch (input.type()) {
          case NODE -> Parameter.node(name, help);
          case NODES -> Parameter.nodes(name, help);
          case INTEGER -> Parameter.longInteger(name, help);
          case NUMBER ->
              Parameter.number(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, help);
          case BOOLEAN -> Parameter.flag(name, help);
          case TEXT -> Parameter.plain(name, "text", help, Argument::text);
          case PROPERTY -> Parameter.property(name, help);
        };
    if (input.fallback().isPresent()) {
      return required.orElse(input.fallback().get());
    }
    return input.required() ? required : required.optional();
  }
}
