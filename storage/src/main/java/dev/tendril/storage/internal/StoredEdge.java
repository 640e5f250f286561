package dev.tendril.storage.internal;

/** An edge as it was written, in ids. */
public record StoredEdge(
    long id, int source, int predicate, int target, int graph, boolean undirected) {}
