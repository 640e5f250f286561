package dev.tendril.algorithms;

/** An edge of an {@link Adjacency}, with its id and weight there. */
public record WeightedEdge(int source, int target, long id, double weight) {}
