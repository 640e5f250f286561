package dev.tendril.algorithms.ontology;

/** A common ancestor of two terms, and the fewest edges from each of them up to it. */
public record CommonAncestor(int node, int depthA, int depthB) {}
