/** Files: the one seam to the disk, and the header, footer and mapping that all files share. */
@NullMarked
package dev.tendril.storage.internal.io;

import org.jspecify.annotations.NullMarked;
