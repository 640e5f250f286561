/** What an application implements to add a {@code CALL} of its own. */
@NullMarked
package dev.tendril.engine.plugin;

import org.jspecify.annotations.NullMarked;
