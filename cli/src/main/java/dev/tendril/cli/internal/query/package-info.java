/** Tells the query languages apart, and runs a text in any of them. */
@NullMarked
package dev.tendril.cli.internal.query;

import org.jspecify.annotations.NullMarked;
