/** What the engine keeps in a store beside the graph: matrices, complexes, models, inferences. */
@NullMarked
package dev.tendril.engine.internal.stored;

import org.jspecify.annotations.NullMarked;
