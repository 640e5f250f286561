package dev.tendril.storage.internal;

/** A transaction that has the store's writer until it ends. One thread at a time may use it. */
public interface OpenEdit extends AutoCloseable {
  Edit edit();

  /**
   * Has the threads that wait for the writer run {@code check} every few milliseconds, and perhaps
   * once more after this transaction. It may close the transaction, if no other thread is using it.
   */
  void whileOthersWait(Runnable check);

  /** Ends the transaction, and returns once its changes are durable. If it throws, none is. */
  void commit();

  /** Takes the changes back, unless the transaction has ended. */
  @Override
  void close();
}
