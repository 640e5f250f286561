/** The formats that tables and the answers of SPARQL queries are written in. */
@NullMarked
package dev.tendril.cli.internal.output;

import org.jspecify.annotations.NullMarked;
