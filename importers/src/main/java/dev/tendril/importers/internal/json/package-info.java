/** Reads the JSON of graph libraries and databases, and JSON records as tables. */
@NullMarked
package dev.tendril.importers.internal.json;

import org.jspecify.annotations.NullMarked;
