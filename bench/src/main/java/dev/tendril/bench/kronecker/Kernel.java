package dev.tendril.bench.kronecker;

/** What is timed. */
enum Kernel {
  BFS("Breadth-first search"),
  PAGE_RANK("PageRank, " + Kernel.ITERATIONS + " iterations"),
  COMPONENTS("Components"),
  SHORTEST_PATHS("Shortest paths"),
  BETWEENNESS("Betweenness, one source"),
  TRIANGLES("Triangles");

  static final int ITERATIONS = 10;

  final String title;

  Kernel(String title) {
    this.title = title;
  }

  boolean hasSource() {
    return this == BFS || this == SHORTEST_PATHS || this == BETWEENNESS;
  }

  /** Returns how often the contestants take turns. */
  int rounds() {
    return this == TRIANGLES ? 1 : 3;
  }

  /** Returns how many runs a median is taken from. */
  int trials() {
    return switch (this) {
      case BFS, COMPONENTS -> 15;
      case TRIANGLES -> 1;
      default -> 3;
    };
  }
}
