/** Reads tables of nodes or edges, as programs and spreadsheets save them. */
@NullMarked
package dev.tendril.importers.internal.table;

import org.jspecify.annotations.NullMarked;
