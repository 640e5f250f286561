/**
 * A generation: a stack of segments, oldest first, read as one. Ids mean the same in all of them.
 * Everything here is immutable, and safe for any number of readers.
 */
@NullMarked
package dev.tendril.storage.internal.stack;

import org.jspecify.annotations.NullMarked;
