/** RDFS and OWL 2 RL, as rules that the query engine joins until nothing more follows. */
@NullMarked
package dev.tendril.reasoning.internal.rules;

import org.jspecify.annotations.NullMarked;
