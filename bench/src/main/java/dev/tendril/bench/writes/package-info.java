/** Durable commits, many edits, and what changes cost until they are merged. */
@NullMarked
package dev.tendril.bench.writes;

import org.jspecify.annotations.NullMarked;
