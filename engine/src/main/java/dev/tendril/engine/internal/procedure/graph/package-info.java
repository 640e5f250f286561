/** The procedures for paths, structure, flows, centrality, communities and likely links. */
@NullMarked
package dev.tendril.engine.internal.procedure.graph;

import org.jspecify.annotations.NullMarked;
