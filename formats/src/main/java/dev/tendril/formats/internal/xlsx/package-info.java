/** Reads Excel's workbooks. */
@NullMarked
package dev.tendril.formats.internal.xlsx;

import org.jspecify.annotations.NullMarked;
