/** The standard streams, and what all commands print on them or read from them. */
@NullMarked
package dev.tendril.cli.internal.console;

import org.jspecify.annotations.NullMarked;
