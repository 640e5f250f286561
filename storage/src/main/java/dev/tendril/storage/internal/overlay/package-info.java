/**
 * The changes since a generation was written, and the snapshots that read both as one.
 *
 * <p>One writer adds to an {@link dev.tendril.storage.internal.overlay.Overlay}, and stamps what it
 * adds with a version. Nothing is changed in place, so a snapshot is only a version number: it
 * ignores whatever is newer, and needs no lock.
 */
@NullMarked
package dev.tendril.storage.internal.overlay;

import org.jspecify.annotations.NullMarked;
