/**
 * Measures Tendril beside its peers. Each {@link dev.tendril.bench.Section} runs every contestant
 * in a process of its own, compares their answers, and adds rows to the report.
 */
@NullMarked
package dev.tendril.bench;

import org.jspecify.annotations.NullMarked;
