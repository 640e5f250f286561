/**
 * Linear models, neural networks and node embeddings, on the kernels of the matrix package.
 *
 * <p>A sample is a row. Training repeats exactly for a seed on any number of threads, though the
 * vector and the plain kernels round differently. It tells the execution's monitor of each epoch
 * and its loss, and a training that fails or is cancelled leaves the weights as they were. Any
 * number of threads may predict with a model while none changes it.
 */
@NullMarked
package dev.tendril.algorithms.learn;

import org.jspecify.annotations.NullMarked;
