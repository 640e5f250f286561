package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.Partition;

/**
 * A split of the nodes in two.
 *
 * @param weight the weight of the edges between the sides
 * @param sides the two sides, of which the first node's is 0
 */
public record Cut(double weight, Partition sides) {}
