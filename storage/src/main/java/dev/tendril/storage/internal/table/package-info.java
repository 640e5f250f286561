/**
 * A segment: immutable, mapped tables. Each class gives its section's fields in order and, where it
 * is simple enough, writes them too. All are safe for any number of readers, and read and verify
 * only the bytes they are asked for.
 */
@NullMarked
package dev.tendril.storage.internal.table;

import org.jspecify.annotations.NullMarked;
