/**
 * What the three languages share: places in a text, syntax errors and spelling. This module serves
 * back ends, not applications, and may change.
 */
@NullMarked
package dev.tendril.querylang;

import org.jspecify.annotations.NullMarked;
