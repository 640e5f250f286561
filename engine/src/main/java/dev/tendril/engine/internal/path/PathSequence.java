package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.MemoryBudgetException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Paths followed one after another. */
final class PathSequence extends PathEvaluator {
  private static final long MOST_WAYS = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 128);

  private final List<PathEvaluator> parts;

  PathSequence(Run run, List<PathEvaluator> parts) {
    super(run, anyRepeats(parts));
    this.parts = parts;
  }

  @Override
  public Search search(IdSet seen, boolean anyOrder) {
    List<Search> searches = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      searches.add(
          parts.get(i).search(i == parts.size() - 1 ? seen : new IdSet(run.snapshot()), anyOrder));
    }
    return (from, start, end, reached) -> {
      IntArrayList frontier = new IntArrayList();
      searches.get(0).step(from, start, end, frontier);
      for (int i = 1; i < searches.size() && !frontier.isEmpty(); i++) {
        IntArrayList next = i == searches.size() - 1 ? reached : new IntArrayList();
        searches.get(i).step(frontier, 0, frontier.size(), next);
        frontier = next;
      }
    };
  }

  @Override
  void eachWay(int id, IntArrayList ends) {
    IntArrayList frontier = IntArrayList.of(id);
    for (int i = 0; i < parts.size(); i++) {
      IntArrayList next = i == parts.size() - 1 ? ends : new IntArrayList();
      for (int at = 0; at < frontier.size(); at++) {
        parts.get(i).eachWay(frontier.getInt(at), next);
        if (next.size() > MOST_WAYS) {
          throw new MemoryBudgetException(
              "A path has too many ways from one node to hold them. Follow its parts with steps of their own.");
        }
      }
      frontier = next;
    }
  }

  @Override
  public PathEvaluator inverse() {
    List<PathEvaluator> back = new ArrayList<>();
    parts.forEach(part -> back.add(part.inverse()));
    Collections.reverse(back);
    return new PathSequence(run, back);
  }

  @Override
  public boolean matchesEmpty() {
    return parts.stream().allMatch(PathEvaluator::matchesEmpty);
  }
}
