/** A bridge to JGraphT. It needs {@code org.jgrapht:jgrapht-core}, which is optional. */
@NullMarked
package dev.tendril.algorithms.jgrapht;

import org.jspecify.annotations.NullMarked;
