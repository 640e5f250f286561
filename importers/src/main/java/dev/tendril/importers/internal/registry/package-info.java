/** Lists the formats, and runs an import or an export with the reader or writer that fits. */
@NullMarked
package dev.tendril.importers.internal.registry;

import org.jspecify.annotations.NullMarked;
