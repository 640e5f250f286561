package dev.tendril.bench.networks;

/** A call that is timed, and the column that is compared. {@code networks.py} has each by name. */
enum Job {
  EIGENVECTOR(SeededNetwork.LARGE, "eigenvector()", "score"),
  HITS(SeededNetwork.DIRECTED, "hits()", "hub"),
  MODULARITY(SeededNetwork.LARGE, "modularity(community: group)", "modularity"),
  LABEL_PROPAGATION(SeededNetwork.LARGE, "labelPropagation()", "community"),
  K_SHORTEST_PATHS(
      SeededNetwork.LARGE, "kShortestPaths(from: 42, to: 4242, k: 5, weight: weight)", "distance"),
  SIMPLE_PATHS(SeededNetwork.LARGE, "simplePaths(from: 42, to: 4242, maxDepth: 4)", "distance"),
  ADAMIC_ADAR(
      SeededNetwork.LARGE, "nodeSimilarity(of: V().Limit(100), measure: adamicAdar)", "score"),
  MATCHING(SeededNetwork.BIPARTITE, "matching().Count()", "count"),
  JACCARD(SeededNetwork.SMALL, "nodeSimilarity()", "score"),
  HARMONIC(SeededNetwork.SMALL, "harmonic()", "score"),
  WEIGHTED_HARMONIC(SeededNetwork.SMALL, "harmonic(weight: weight)", "score"),
  EDGE_BETWEENNESS(SeededNetwork.SMALL, "edgeBetweenness()", "score"),
  WEIGHTED_EDGE_BETWEENNESS(SeededNetwork.SMALL, "edgeBetweenness(weight: weight)", "score"),
  ECCENTRICITY(SeededNetwork.SMALL, "eccentricity()", "eccentricity"),
  SUMMARY(SeededNetwork.SMALL, "graphSummary()", "density,diameter,assortativity,transitivity");

  final SeededNetwork network;
  final String call;

  /** With commas between. */
  final String columns;

  Job(SeededNetwork network, String call, String columns) {
    this.network = network;
    this.call = call;
    this.columns = columns;
  }
}
