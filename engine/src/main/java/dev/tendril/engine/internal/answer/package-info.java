/** The rows of a started query, or its plan as a table, before the public API wraps them. */
@NullMarked
package dev.tendril.engine.internal.answer;

import org.jspecify.annotations.NullMarked;
