package dev.tendril.engine;

import dev.tendril.storage.Node;

/**
 * Stands for one node across commits, merges and reopening. A node that is removed and added again
 * is another node, and old handles to it raise {@link RemovedException}.
 *
 * @param id the id by which cursors and algorithms know the node
 */
public record NodeHandle(int id, Node node) {}
