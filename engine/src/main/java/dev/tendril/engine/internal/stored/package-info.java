/** Turns matrices and complexes into the bytes of stored objects, and back. */
@NullMarked
package dev.tendril.engine.internal.stored;

import org.jspecify.annotations.NullMarked;
