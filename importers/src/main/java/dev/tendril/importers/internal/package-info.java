/** Opens, decodes and recognises files, and runs their readers. Not for applications. */
@NullMarked
package dev.tendril.importers.internal;

import org.jspecify.annotations.NullMarked;
