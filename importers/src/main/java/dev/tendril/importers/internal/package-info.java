/** Opens and decodes files, and holds what all readers share. Not for applications. */
@NullMarked
package dev.tendril.importers.internal;

import org.jspecify.annotations.NullMarked;
