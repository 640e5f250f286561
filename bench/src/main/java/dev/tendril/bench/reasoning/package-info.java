/** Reasoning, beside RDF4J and ELK. */
@NullMarked
package dev.tendril.bench.reasoning;

import org.jspecify.annotations.NullMarked;
