/**
 * The bytes of stored matrices and complexes, which the importers write and the engine reads. They
 * are part of the file format, and {@code docs/storage.md} gives them.
 */
@NullMarked
package dev.tendril.storage.internal.layout;

import org.jspecify.annotations.NullMarked;
