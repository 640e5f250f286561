package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Partition;

/** Communities, with their modularity at the resolution they were sought at. */
public record Communities(Partition partition, double modularity) {}
