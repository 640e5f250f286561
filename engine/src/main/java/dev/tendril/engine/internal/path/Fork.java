package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Any one of several paths. */
final class Fork extends PathEvaluator {
  private final List<PathEvaluator> options;

  Fork(Run run, List<PathEvaluator> options) {
    super(run, anyRepeats(options));
    this.options = options;
  }

  @Override
  public Search search(IdSet seen, boolean anyOrder) {
    List<Search> searches = new ArrayList<>();
    for (PathEvaluator option : options) {
      searches.add(option.search(seen, anyOrder));
    }
    return (from, start, end, reached) -> {
      for (Search search : searches) {
        search.step(from, start, end, reached);
      }
    };
  }

  @Override
  void eachWay(int id, IntArrayList ends) {
    for (PathEvaluator option : options) {
      option.eachWay(id, ends);
    }
  }

  @Override
  public PathEvaluator inverse() {
    return new Fork(run, options.stream().map(PathEvaluator::inverse).toList());
  }

  @Override
  public boolean matchesEmpty() {
    return options.stream().anyMatch(PathEvaluator::matchesEmpty);
  }
}
