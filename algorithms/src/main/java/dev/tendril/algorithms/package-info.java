/**
 * What every algorithm shares: the {@link dev.tendril.algorithms.Adjacency} it reads, the {@link
 * dev.tendril.algorithms.Execution} it runs under, and the kinds of result.
 *
 * <p>An algorithm is set up and then run: {@code PageRank.of(graph).damping(0.85).run()}. Setting
 * one up belongs to one thread; results are immutable. Algorithms follow outgoing edges, so pass a
 * {@link dev.tendril.algorithms.Adjacency#reversed reversed} or {@link
 * dev.tendril.algorithms.Adjacency#undirected undirected} view to follow others. The number of
 * threads never changes an answer, and nothing recurses on the depth of the graph. Costs are given
 * for n node ids and m edges.
 */
@NullMarked
package dev.tendril.algorithms;

import org.jspecify.annotations.NullMarked;
