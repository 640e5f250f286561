package dev.tendril.engine.internal.sail;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;

/**
 * Stops a query's work once its results were closed, as a time limit does, or it is interrupted.
 */
final class Stopper {
  private volatile boolean stopped;

  <T> CloseableIteration<T> stopOnClose(CloseableIteration<T> results) {
    return new CloseableIteration<>() {
      @Override
      public boolean hasNext() {
        return results.hasNext();
      }

      @Override
      public T next() {
        return results.next();
      }

      @Override
      public void close() {
        stopped = true;
        results.close();
      }
    };
  }

  void check() {
    if (stopped || Thread.currentThread().isInterrupted()) {
      throw new QueryInterruptedException("The query was stopped before its end.");
    }
  }
}
