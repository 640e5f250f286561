/**
 * What applications use of import and export: options, reports, and {@link
 * dev.tendril.importers.GraphReader} to add a format. {@code docs/formats.md} says how each format
 * maps to the graph.
 */
@NullMarked
package dev.tendril.importers;

import org.jspecify.annotations.NullMarked;
