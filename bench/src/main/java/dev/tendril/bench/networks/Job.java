package dev.tendril.bench.networks;

/** A call that is timed, and the column that is compared. {@code networks.py} has each by name. */
enum Job {
  EIGENVECTOR(Network.LARGE, "eigenvector()", "score"),
  HITS(Network.DIRECTED, "hits()", "hub"),
  MODULARITY(Network.LARGE, "modularity(community: group)", "modularity"),
  LABEL_PROPAGATION(Network.LARGE, "labelPropagation()", "community"),
  K_SHORTEST_PATHS(
      Network.LARGE, "kShortestPaths(from: 42, to: 4242, k: 5, weight: weight)", "distance"),
  SIMPLE_PATHS(Network.LARGE, "simplePaths(from: 42, to: 4242, maxDepth: 4)", "distance"),
  ADAMIC_ADAR(Network.LARGE, "nodeSimilarity(of: V().Limit(100), measure: adamicAdar)", "score"),
  MATCHING(Network.BIPARTITE, "matching().Count()", "count"),
  JACCARD(Network.SMALL, "nodeSimilarity()", "score"),
  HARMONIC(Network.SMALL, "harmonic()", "score"),
  WEIGHTED_HARMONIC(Network.SMALL, "harmonic(weight: weight)", "score"),
  EDGE_BETWEENNESS(Network.SMALL, "edgeBetweenness()", "score"),
  WEIGHTED_EDGE_BETWEENNESS(Network.SMALL, "edgeBetweenness(weight: weight)", "score"),
  ECCENTRICITY(Network.SMALL, "eccentricity()", "eccentricity"),
  SUMMARY(Network.SMALL, "graphSummary()", "density,diameter,assortativity,transitivity");

  final Network network;
  final String call;

  /** With commas between. */
  final String columns;

  Job(Network network, String call, String columns) {
    this.network = network;
    this.call = call;
    this.columns = columns;
  }
}
