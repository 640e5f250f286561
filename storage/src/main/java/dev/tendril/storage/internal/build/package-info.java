/**
 * Writes a generation from a snapshot and, in an import, more statements. Imports, merges, backups
 * and transactions that outgrow memory all go this one way.
 */
@NullMarked
package dev.tendril.storage.internal.build;

import org.jspecify.annotations.NullMarked;
