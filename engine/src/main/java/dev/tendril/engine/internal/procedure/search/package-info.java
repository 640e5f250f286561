/** The procedures for text and vector search, and the service that the search module provides. */
@NullMarked
package dev.tendril.engine.internal.procedure.search;

import org.jspecify.annotations.NullMarked;
