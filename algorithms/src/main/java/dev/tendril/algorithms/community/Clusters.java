package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Partition;

/**
 * Clusters, and how far apart they are.
 *
 * @param spacing the least weight of an edge between two of them, infinite if there is none
 */
public record Clusters(Partition partition, double spacing) {}
