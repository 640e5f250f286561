/** Reads OWL's functional, XML and Manchester syntaxes with OWLAPI. */
@NullMarked
package dev.tendril.formats.internal.owl;

import org.jspecify.annotations.NullMarked;
