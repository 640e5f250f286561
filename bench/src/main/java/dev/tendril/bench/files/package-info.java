/** Times the import of graph files beside JGraphT. */
@NullMarked
package dev.tendril.bench.files;

import org.jspecify.annotations.NullMarked;
