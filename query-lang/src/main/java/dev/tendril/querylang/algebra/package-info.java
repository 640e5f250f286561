/**
 * The algebra at which every query language ends: immutable plans over named variables.
 *
 * <p>A plan yields a bag of rows, each of which binds some variables. It holds no cursor, run or
 * id, so it can be compared, cached and printed. A front end states its language's rules by the
 * forms and functions that it picks, and nothing after it asks which language that was.
 */
@NullMarked
package dev.tendril.querylang.algebra;

import org.jspecify.annotations.NullMarked;
