/** Checks of arguments. They use no other package, so every package may use them. */
@NullMarked
package dev.tendril.algorithms.internal.check;

import org.jspecify.annotations.NullMarked;
