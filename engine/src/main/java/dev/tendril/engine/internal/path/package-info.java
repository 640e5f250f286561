/** Follows paths over the stored rows, from one term or from whole frontiers of them. */
@NullMarked
package dev.tendril.engine.internal.path;

import org.jspecify.annotations.NullMarked;
