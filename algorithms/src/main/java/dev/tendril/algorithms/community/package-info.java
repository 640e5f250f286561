/** Groups of closely tied nodes, and how closely each node's neighbours are tied. */
@NullMarked
package dev.tendril.algorithms.community;

import org.jspecify.annotations.NullMarked;
