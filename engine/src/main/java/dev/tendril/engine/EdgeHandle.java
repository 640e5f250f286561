package dev.tendril.engine;

/**
 * Stands for one edge across commits, merges and reopening, even when its ends are merged into
 * other nodes. Once the edge is removed, it raises {@link RemovedException}.
 */
public record EdgeHandle(long id) {}
