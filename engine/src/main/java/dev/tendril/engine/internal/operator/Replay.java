package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reading of a table that several steps use and that is computed once. */
final class Replay extends Operator {
  /** The table, as far as its fastest reader has come. */
  static final class Recording {
    private final String name;
    private final Operator source;
    private final List<Batch> batches = new ArrayList<>();

    Recording(String name, Operator source) {
      this.name = name;
      this.source = source;
    }
  }

  private final Recording recording;
  private int next;

  Replay(Recording recording) {
    super(recording.source.run, recording.source.schema());
    this.recording = recording;
  }

  @Override
  protected @Nullable Batch produce() {
    if (next == recording.batches.size()) {
      Batch batch = recording.source.next();
      if (batch == null) {
        return null;
      }
      recording.batches.add(batch);
    }
    return recording.batches.get(next++);
  }

  @Override
  public List<Operator> subqueries() {
    return List.of(recording.source);
  }

  @Override
  public String describe() {
    return "Shared result " + recording.name;
  }
}
