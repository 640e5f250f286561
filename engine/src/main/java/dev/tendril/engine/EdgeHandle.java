package dev.tendril.engine;

/**
 * Stands for one edge across commits, merges and reopening, even when its ends are merged into
 * other nodes. Once the edge is removed, it raises {@link RemovedException}, and in another store
 * {@link DifferentGraphsException}. A handle that the application makes from an id is taken for one
 * of the store that it is used on.
 */
public record EdgeHandle(long id) {}
