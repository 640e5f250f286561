/** Tells the query languages apart, runs a text in any of them, and finds nodes by name. */
@NullMarked
package dev.tendril.cli.internal.query;

import org.jspecify.annotations.NullMarked;
