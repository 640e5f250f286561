package dev.tendril.engine.internal.procedure.reasoning;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.effect.RdfEdit;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.OptionalModules;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.stored.Inferred;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The procedures that store what an ontology implies. */
public final class ReasoningProcedures {
  public static final String INTRODUCTION =
      "`reason` needs the optional module `tendril-reasoning`, which the command includes."
          + " [reasoning.md](reasoning.md) says what each profile infers.";

  private static final Parameter<Reasoner.Profile> PROFILE =
      Parameter.choice(
          "profile",
          Reasoner.Profile.class,
          "Which axioms count: those of RDFS, OWL 2 RL or OWL 2 EL.");
  private static final Parameter<Boolean> TRIVIAL =
      Parameter.flag(
              "trivial",
              "Whether to store also what is always true, such as reflexive statements, and what a path such as `is_a+` already gives.")
          .orElse("false");
  private static final Parameter<Integer> LIMIT =
      Parameter.integer(
              "limit",
              0,
              2_000_000_000,
              "The most statements to store. A larger result is refused.")
          .orElse("100000000");

  public static final List<Procedure> ALL =
      List.of(
          Procedure.named(
                  "reason",
                  "Stores what follows in a named graph of its own, in place of what was there.")
              .takes(PROFILE, TRIVIAL, LIMIT)
              .yields(
                  Field.integer("inferred"),
                  Field.integer("types"),
                  Field.integer("subclasses"),
                  Field.integer("passedOver"))
              .writes()
              .runs(ReasoningProcedures::reason),
          Procedure.named("reason.clear", "Removes what `reason` has stored.")
              .yields(Field.integer("removed"))
              .writes()
              .runs(
                  call -> {
                    long removed = clear(call);
                    return Output.of(row -> row.integer(removed));
                  }));

  private ReasoningProcedures() {}

  private static Output reason(Call call) {
    Reasoner reasoner = OptionalModules.require(Reasoner.class, "tendril-reasoning", call);
    Edit edit = call.edit();
    clear(call);
    Snapshot before = edit.unpinnedSnapshot();
    SortedMap<String, Long> passedOver =
        reasoner.infer(
            call, new Reasoner.Request(call.get(PROFILE), call.get(TRIVIAL), call.get(LIMIT)));
    String profile = call.get(PROFILE).name().toLowerCase(Locale.ROOT);
    edit.setMetadata(Inferred.PROFILE, profile);
    edit.setMetadata(Inferred.CURRENT, "");
    if (!passedOver.isEmpty()) {
      call.warn(
          "The profile %s passed over these axioms, wholly or in part: %s."
              .formatted(
                  profile,
                  passedOver.entrySet().stream()
                      .map(kind -> kind.getValue() + " with " + kind.getKey())
                      .collect(Collectors.joining(", "))));
    }
    Snapshot after = edit.unpinnedSnapshot();
    ToLongFunction<Node> added =
        predicate ->
            after.edgeCount(after.predicateId(predicate))
                - before.edgeCount(before.predicateId(predicate));
    long[] counts = {
      Inferred.count(after),
      added.applyAsLong(Vocabulary.TYPE),
      added.applyAsLong(Vocabulary.SUBCLASS_OF),
      passedOver.values().stream().mapToLong(Long::longValue).sum()
    };
    return Output.of(row -> Arrays.stream(counts).forEach(row::integer));
  }

  private static long clear(Call call) {
    Edit edit = call.edit();
    long count = Inferred.count(edit.peek());
    RdfEdit rdf = new RdfEdit(edit);
    Run run =
        new Run(
            edit.unpinnedSnapshot(),
            Map.of(),
            call.scope().run().options().withMonitor(call.scope().run()));
    rdf.remove(run, null, null, null, Graphs.of(Values.constantOf(Inferred.GRAPH)));
    rdf.removeOrphans();
    if (edit.peek().metadata().containsKey(Inferred.PROFILE)) {
      edit.setMetadata(Inferred.PROFILE, null);
      edit.setMetadata(Inferred.CURRENT, null);
    }
    return count;
  }
}
