/** The module's entry point. */
@NullMarked
package dev.tendril.reasoning.internal;

import org.jspecify.annotations.NullMarked;
