/** OWL 2 EL: classes by ELK, and relations on top of its hierarchy. */
@NullMarked
package dev.tendril.reasoning.internal.el;

import org.jspecify.annotations.NullMarked;
