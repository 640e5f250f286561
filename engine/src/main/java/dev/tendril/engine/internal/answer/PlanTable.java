package dev.tendril.engine.internal.answer;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.Profile;
import dev.tendril.engine.internal.exec.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code EXPLAIN} and {@code PROFILE} yield: a row for each step, source first. */
final class PlanTable {
  private static final List<String> HEADINGS = List.of("step", "rows", "milliseconds", "estimate");

  private final List<Object[]> rows = new ArrayList<>();
  private final Set<Pipeline> listed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final @Nullable Profile profile;

  private PlanTable(@Nullable Profile profile) {
    this.profile = profile;
  }

  static List<String> headings(boolean profiled) {
    return profiled ? HEADINGS : List.of("step", "estimate");
  }

  static Batch of(Pipeline pipeline, @Nullable Profile profile) {
    PlanTable table = new PlanTable(profile);
    table.add(pipeline, "");
    Batch batch = Batch.blank(table.rows.size(), headings(profile != null).size(), null);
    for (int i = 0; i < batch.width(); i++) {
      int column = i;
      batch.set(column, Column.of(table.rows.stream().map(row -> row[column]).toArray()));
    }
    return batch;
  }

  private void add(Pipeline pipeline, String indent) {
    if (!listed.add(pipeline)) {
      return;
    }
    for (Pipeline.Line line : pipeline.lines()) {
      Step step = line.step();
      long nanos =
          profile == null
              ? 0
              : profile.nanos(step)
                  - step.children().stream()
                      .flatMap(child -> child.lines().stream())
                      .mapToLong(inner -> profile.nanos(inner.step()))
                      .sum();
      String text = indent + line.description().get();
      long estimate = (long) Math.ceil(line.estimate());
      rows.add(
          profile == null
              ? new Object[] {text, estimate}
              : new Object[] {
                text,
                profile.rows(step),
                Math.rint((double) Math.max(0, nanos) / 1e3) / 1e3,
                estimate
              });
      step.children().forEach(child -> add(child, indent + "  "));
    }
  }
}
