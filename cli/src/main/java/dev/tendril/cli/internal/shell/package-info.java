/** The interactive shell: its prompt, colours and completion. */
@NullMarked
package dev.tendril.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
