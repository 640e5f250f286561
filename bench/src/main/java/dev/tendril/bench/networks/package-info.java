/** The procedures for analysing a network, beside igraph. */
@NullMarked
package dev.tendril.bench.networks;

import org.jspecify.annotations.NullMarked;
