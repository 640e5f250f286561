package dev.tendril.engine;

import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Users;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a result's snapshot mapped while its rows may read it.
 *
 * <p>Rows stay usable after their result has ended, so the cells that nobody has read by then are
 * decoded before the snapshot is let go. Only the thread that started the query can know that
 * nothing else is reading. Whenever that is not certain, or too much is left to decode, the
 * snapshot is <em>kept</em>: left to the collector, which is always safe.
 */
final class Lease {
  private static final int MOST_UNREAD_ROWS = 1024;
  private static final long MOST_UNREAD_CHARACTERS = 1 << 20;

  private final Users users;
  private final Thread owner = Thread.currentThread();
  private final List<Row> unread = new ArrayList<>(0);
  private boolean kept;
  private boolean ended;

  /** The caller must have a pin. */
  Lease(Snapshot snapshot) {
    users = snapshot.users();
    users.pin();
  }

  /** Any thread may ask, and one that is not the owner may hear of it late. */
  boolean isKept() {
    return kept;
  }

  boolean isOwner() {
    return Thread.currentThread() == owner;
  }

  /**
   * Tells whether the calling thread may read the snapshot, at least until it calls {@link #end}.
   */
  boolean mayRead() {
    return (isOwner() && !ended) || users.pinForGood();
  }

  /** Leaves the snapshot to the collector. The calling thread must be allowed to read it. */
  void keep() {
    users.pinForGood();
    if (isOwner()) {
      kept = true;
      unread.clear();
    }
  }

  /** Notes a row that the application may now have. */
  void lend(Row row) {
    if (kept || !isOwner()) {
      return;
    }
    int last = unread.size() - 1;
    if (last >= 0 && unread.get(last).isDecoded()) {
      unread.set(last, row);
    } else if (unread.size() < MOST_UNREAD_ROWS) {
      unread.add(row);
    } else {
      keep();
    }
  }

  /** Lets the snapshot go, if it can. */
  void end() {
    if (!isOwner()) {
      users.pinForGood();
    } else if (!ended) {
      decodeUnread();
      ended = true;
      users.unpin();
    }
  }

  private void decodeUnread() {
    try {
      long characters = 0;
      for (int i = 0; i < unread.size(); i++) {
        characters += unread.get(i).decode();
        if (characters > MOST_UNREAD_CHARACTERS) {
          keep();
        }
      }
      unread.clear();
    } catch (RuntimeException forWhoeverReadsThatCell) {
      keep();
    }
  }
}
