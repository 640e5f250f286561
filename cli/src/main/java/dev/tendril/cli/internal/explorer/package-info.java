/** What the explorer page shows of a snapshot, as JSON. It knows nothing of HTTP. */
@NullMarked
package dev.tendril.cli.internal.explorer;

import org.jspecify.annotations.NullMarked;
