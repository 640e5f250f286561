package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Snapshot;
import org.jspecify.annotations.Nullable;

/** Binds a variable to each node, or to each term from which a link may lead, by ascending id. */
public final class Scan extends Step.Streaming {
  /** After this many ids in a row, the next ones are taken without asking for each. */
  private static final int STREAK = 32;

  private final @Nullable Link link;
  private final int slot;

  /** Takes null for all nodes. */
  public Scan(@Nullable Link link, int slot) {
    this.link = link;
    this.slot = slot;
  }

  @Override
  protected Operator open(Worker worker) {
    Snapshot snapshot = worker.run().snapshot();
    LinkReader reader = link == null ? null : new LinkReader(link, snapshot, false, false);
    return new Fanout(slot) {
      private long tag;
      private int next;
      private int streak;

      @Override
      void start(int row) {
        tag = Cells.NODE;
        next = 0;
        streak = 0;
      }

      @Override
      int fill(long[] into, int from, int to) {
        int at = from;
        while (at < to) {
          int limit = tag == Cells.NODE ? snapshot.nodeLimit() : snapshot.literalLimit();
          boolean dense = reader != null ? streak >= STREAK : snapshot.nodeCount() == limit;
          int id = dense ? next : firstFrom(next, limit);
          if (id >= limit) {
            if (tag == Cells.LITERAL
                || link == null
                || !link.hasValues()
                || link.direction() == Direction.OUT) {
              break;
            }
            start(0);
            tag = Cells.LITERAL;
            continue;
          }
          int run = dense ? Math.min(Math.min(to - at, limit - id), 8 * STREAK) : 1;
          streak = run > 1 ? STREAK - 2 : id == next ? streak + 1 : 0;
          for (next = id; next < id + run; next++) {
            into[at++] = tag | next;
          }
        }
        return at;
      }

      private int firstFrom(int from, int limit) {
        if (link == null || reader == null) {
          int id = from;
          while (id < limit && !snapshot.hasNode(id)) {
            id++;
          }
          return id;
        }
        if (tag == Cells.LITERAL) {
          return reader.valueRows(true).nextRow(from);
        }
        int id = link.hasEdges() ? reader.edgeRows().nextRow(from) : Rows.END;
        return link.hasValues() && link.direction() != Direction.IN
            ? Math.min(id, reader.valueRows(false).nextRow(from))
            : id;
      }
    };
  }
}
