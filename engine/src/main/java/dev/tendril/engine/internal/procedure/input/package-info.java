/** Arguments that several families of procedures read: subgraphs, features and matrices. */
@NullMarked
package dev.tendril.engine.internal.procedure.input;

import org.jspecify.annotations.NullMarked;
