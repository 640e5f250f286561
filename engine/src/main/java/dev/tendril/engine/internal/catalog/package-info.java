/** What queries learn about one snapshot and can share, such as its predicates' short names. */
@NullMarked
package dev.tendril.engine.internal.catalog;

import org.jspecify.annotations.NullMarked;
