/** What all profiles share: reading an ontology from a snapshot, and storing what follows. */
@NullMarked
package dev.tendril.reasoning.internal.facts;

import org.jspecify.annotations.NullMarked;
