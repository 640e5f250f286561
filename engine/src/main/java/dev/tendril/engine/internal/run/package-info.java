/** What all parts of one running query share: its snapshot, options, deadline and warnings. */
@NullMarked
package dev.tendril.engine.internal.run;

import org.jspecify.annotations.NullMarked;
