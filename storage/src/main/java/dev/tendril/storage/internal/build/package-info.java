/**
 * Writes a segment: from an import, or from the newer part of a snapshot. Merges, backups and
 * transactions that outgrow memory all go the second way.
 *
 * <p>A {@code Draft} collects terms and statements in {@code Scratch} pages. {@code
 * SortedStatements} puts the statements in the orders of the two CSRs, and each {@code Writer}
 * writes one kind of section. Hot loops take a chunk out of the pages and work on it in a plain
 * array.
 */
@NullMarked
package dev.tendril.storage.internal.build;

import org.jspecify.annotations.NullMarked;
