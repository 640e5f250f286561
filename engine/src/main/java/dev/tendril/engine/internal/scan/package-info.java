/** Reads stored statements as patterns see them, in cells. */
@NullMarked
package dev.tendril.engine.internal.scan;

import org.jspecify.annotations.NullMarked;
