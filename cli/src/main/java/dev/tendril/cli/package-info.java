/**
 * The {@code tendril} command. Its subcommands are listed in {@link dev.tendril.cli.Main}. None of
 * this is API.
 */
@NullMarked
package dev.tendril.cli;

import org.jspecify.annotations.NullMarked;
