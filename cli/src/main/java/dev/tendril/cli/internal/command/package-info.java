/** One class for each subcommand, and the flags that several of them share. */
@NullMarked
package dev.tendril.cli.internal.command;

import org.jspecify.annotations.NullMarked;
