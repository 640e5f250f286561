/** Reads stored values as the Java types that the public getters return. */
@NullMarked
package dev.tendril.engine.internal.convert;

import org.jspecify.annotations.NullMarked;
