/** Lists the built-in procedures and the application's, finds one by name, and calls it. */
@NullMarked
package dev.tendril.engine.internal.procedure.registry;

import org.jspecify.annotations.NullMarked;
