/**
 * The optional module behind {@code CALL reason}. It has no API: the engine finds it on the class
 * path.
 */
@NullMarked
package dev.tendril.reasoning;

import org.jspecify.annotations.NullMarked;
