package dev.tendril.engine;

import dev.tendril.storage.Node;

/**
 * Stands for one node across commits, merges and reopening. A node that is removed and added again
 * is another node, and old handles to it raise {@link RemovedException}. In another store a handle
 * raises {@link DifferentGraphsException}. A handle that the application makes from its parts is
 * taken for one of the store that it is used on.
 *
 * @param id the id by which cursors and algorithms know the node
 */
public record NodeHandle(int id, Node node) {}
