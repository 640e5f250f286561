package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.cypher.CypherForms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of a {@link Plan.Lookup}. It belongs to one thread. */
public final class NodeIndex {
  private final Plan.Lookup plan;
  private final Run run;
  private final @Nullable NodeProperty property;

  public NodeIndex(Plan.Lookup plan, Run run) {
    this.plan = plan;
    this.run = run;
    property =
        CypherForms.is(plan.key(), CypherForms.VALUE)
            ? PropertyAccess.onNodes(plan.key(), run)
            : null;
  }

  /** Takes the {@link Values#meaning} of the plan's value. */
  public IntList find(@Nullable Object meaning) {
    Object value = CypherValues.of(meaning);
    if (!plan.anyMember() || value == null) {
      return equalTo(value);
    }
    if (!(value instanceof List<?> members)) {
      throw CypherValues.mismatch(plan.key().at(), "a list", value);
    }
    run.spend(16L * members.size());
    return IntArrayList.toList(
        members.stream().flatMapToInt(member -> equalTo(member).intStream()).distinct());
  }

  private IntList equalTo(@Nullable Object value) {
    if (property != null) {
      return property.nodesWith(value);
    }
    int id;
    if (plan.key().function().equals(CypherForms.PREFIX + "id")) {
      id =
          (value instanceof Number number && number.intValue() == number.doubleValue())
              ? number.intValue()
              : ABSENT;
    } else {
      id = value instanceof String text ? NodeProperty.printedAs(text, run.snapshot()) : ABSENT;
      id =
          (id != ABSENT && run.prefixes().print(run.snapshot().node(id)).equals(value))
              ? id
              : ABSENT;
    }
    return run.snapshot().hasNode(id) ? IntList.of(id) : IntList.of();
  }
}
