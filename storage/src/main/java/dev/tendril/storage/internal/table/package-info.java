/**
 * A generation: the immutable, mapped tables that hold a store as of its last merge or import. Each
 * class gives its section's fields in order and, where it is simple enough, writes them too. All
 * are safe for any number of readers, and read only the bytes they are asked for.
 */
@NullMarked
package dev.tendril.storage.internal.table;

import org.jspecify.annotations.NullMarked;
