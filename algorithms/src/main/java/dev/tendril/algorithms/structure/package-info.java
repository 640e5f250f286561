/** How a graph hangs together: components, cycles, cuts of one edge or node, and colourings. */
@NullMarked
package dev.tendril.algorithms.structure;

import org.jspecify.annotations.NullMarked;
