package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The timed queries. JMH runs them in the {@link Trial}'s own JVM, so that it loads only once. */
@State(Scope.Thread)
public class Queries {
  static @Nullable Contestant contestant;
  static List<String> sample = List.of();

  private int next;

  private static Contestant contestant() {
    return requireNonNull(contestant);
  }

  @Benchmark
  public String parent() throws Exception {
    next = next + 1 == sample.size() ? 0 : next + 1;
    return contestant().parent(sample.get(next));
  }

  @Benchmark
  public long ancestors() throws Exception {
    return contestant().ancestors(sample);
  }

  @Benchmark
  public long metazoa() throws Exception {
    return contestant().descendants(Taxonomy.METAZOA);
  }

  @Benchmark
  public long root() throws Exception {
    return contestant().descendants(Taxonomy.ROOT);
  }

  @Benchmark
  public long set() throws Exception {
    return contestant().setQuery();
  }

  @Benchmark
  public long join() {
    return ((InSparql) contestant()).join();
  }
}
