package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Any one of several paths. */
final class Fork extends Walk {
  private final List<Walk> options;

  Fork(Run run, List<Walk> options) {
    super(run, anyRepeats(options));
    this.options = options;
  }

  @Override
  public Search search(TermSet seen, boolean anyOrder) {
    List<Search> searches = new ArrayList<>();
    for (Walk option : options) {
      searches.add(option.search(seen, anyOrder));
    }
    return (from, start, end, reached) -> {
      for (Search search : searches) {
        search.step(from, start, end, reached);
      }
    };
  }

  @Override
  void eachWay(int term, IntArrayList ends) {
    for (Walk option : options) {
      option.eachWay(term, ends);
    }
  }

  @Override
  public Walk inverse() {
    return new Fork(run, options.stream().map(Walk::inverse).toList());
  }

  @Override
  public boolean matchesEmpty() {
    return options.stream().anyMatch(Walk::matchesEmpty);
  }
}
