/**
 * Adds Parquet, xlsx and the OWL syntaxes that are not RDF to import and export. It has no API:
 * being on the class path is enough.
 */
@NullMarked
package dev.tendril.formats;

import org.jspecify.annotations.NullMarked;
