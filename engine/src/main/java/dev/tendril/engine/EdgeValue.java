package dev.tendril.engine;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.Map;

/**
 * An edge in a result's cell, as it was written. It stays usable after its snapshot has closed.
 *
 * @param handle tells parallel edges apart, and names the edge to a transaction
 */
public record EdgeValue(
    EdgeHandle handle,
    Node source,
    Node predicate,
    Node target,
    boolean undirected,
    Map<Node, Literal> properties) {}
