/**
 * The optional module behind {@code CALL search} and the indexes. It has no API: the engine finds
 * it on the class path.
 */
@NullMarked
package dev.tendril.search;

import org.jspecify.annotations.NullMarked;
