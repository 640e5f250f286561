/** The syntax tree of the traversal language, which its parser and the fluent API both build. */
@NullMarked
package dev.tendril.querylang.traversal;

import org.jspecify.annotations.NullMarked;
