package dev.tendril.reasoning.internal;

import dev.tendril.engine.internal.exec.Profile;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.reasoning.Reasoner;
import dev.tendril.reasoning.internal.el.Classification;
import dev.tendril.reasoning.internal.facts.Inferences;
import dev.tendril.reasoning.internal.rules.Fixpoint;
import java.util.SortedMap;

/** Hands each profile to what implements it. */
public final class Profiles implements Reasoner {
  @Override
  public SortedMap<String, Long> infer(Call call, Request request) {
    Inferences inferences = new Inferences(call, request.limit());
    return request.profile() == Profile.EL
        ? Classification.run(call, request.trivial(), inferences)
        : Fixpoint.run(call, request, inferences);
  }
}
