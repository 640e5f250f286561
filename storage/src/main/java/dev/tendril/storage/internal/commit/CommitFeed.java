package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Commit;
import dev.tendril.storage.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells listeners of durable commits, in their order. It does so on a thread of its own, so that no
 * writer waits for a listener, and a listener may itself write.
 */
final class CommitFeed {
  private record Event(long number, Optional<Set<Node>> changedNodes) implements Commit {}

  /** One commit, or in the backlog a run of them whose nodes are unknown. */
  static final class Ticket {
    private final List<Consumer<? super Commit>> audience;

    /** The listeners whose writing led to this commit. Were they told, they might never stop. */
    private final List<Consumer<? super Commit>> causes;

    private @Nullable Set<Node> nodes;
    private @Nullable Boolean durable;
    private long first;
    private long last;

    private Ticket(
        List<Consumer<? super Commit>> audience,
        List<Consumer<? super Commit>> causes,
        @Nullable Set<Node> nodes) {
      this.audience = audience;
      this.causes = causes;
      this.nodes = nodes;
    }

    private int weight() {
      return 1 + (nodes == null ? 0 : nodes.size());
    }
  }

  /** A backlog of more commits and nodes than this keeps only the numbers of further commits. */
  private static final int MOST_WEIGHT = 100_000;

  /** In the order of commits, from the oldest whose outcome is open. */
  private final Deque<Ticket> pending = new ArrayDeque<>();

  private final Deque<Ticket> backlog = new ArrayDeque<>();
  private volatile List<Consumer<? super Commit>> listeners = List.of();
  private @Nullable Thread thread;

  /** What the commits of that thread are caused by. Only it reads and writes this. */
  private List<Consumer<? super Commit>> calling = List.of();

  private long numbered;
  private long backlogWeight;
  private boolean closed;

  boolean hasListeners() {
    return !listeners.isEmpty();
  }

  synchronized void add(Consumer<? super Commit> listener) {
    listeners = Stream.concat(listeners.stream(), Stream.of(listener)).distinct().toList();
    if (thread == null && !closed) {
      thread = new Thread(this::run, "tendril-listeners");
      thread.setDaemon(true);
      thread.start();
    }
  }

  synchronized void remove(Consumer<? super Commit> listener) {
    listeners = listeners.stream().filter(other -> !other.equals(listener)).toList();
  }

  /** Gives the turn holder's commit its place. It must then be passed to {@link #settle}. */
  synchronized Ticket enqueue(@Nullable Set<Node> nodes) {
    Ticket ticket = new Ticket(listeners, isOwnThread() ? calling : List.of(), nodes);
    pending.add(ticket);
    return ticket;
  }

  synchronized void settle(Ticket ticket, boolean durable) {
    ticket.durable = durable;
    while (!pending.isEmpty() && pending.element().durable != null) {
      Ticket next = pending.remove();
      if (Boolean.TRUE.equals(next.durable)) {
        next.first = ++numbered;
        next.last = numbered;
        if (!next.audience.isEmpty()) {
          announce(next);
        }
      }
    }
    if (thread != null) {
      notifyAll();
    }
  }

  private void announce(Ticket ticket) {
    if (backlogWeight > MOST_WEIGHT) {
      ticket.nodes = null;
      Ticket tail = backlog.getLast();
      if (tail.nodes == null
          && tail.audience.equals(ticket.audience)
          && tail.causes.equals(ticket.causes)
          && tail.last + 1 == ticket.first) {
        tail.last++;
        return;
      }
    }
    backlog.add(ticket);
    backlogWeight += ticket.weight();
  }

  private void run() {
    for (Ticket ticket = awaitNext(); ticket != null; ticket = awaitNext()) {
      Commit commit = new Event(ticket.first, Optional.ofNullable(ticket.nodes));
      for (Consumer<? super Commit> listener : ticket.audience) {
        if (listeners.contains(listener) && !ticket.causes.contains(listener)) {
          calling = Stream.concat(ticket.causes.stream(), Stream.of(listener)).toList();
          call(listener, commit);
        }
      }
      told(ticket);
    }
  }

  private static void call(Consumer<? super Commit> listener, Commit commit) {
    try {
      listener.accept(commit);
    } catch (Throwable e) {
      System.getLogger("dev.tendril")
          .log(System.Logger.Level.WARNING, "A listener failed on commit " + commit.number(), e);
    }
    // An interrupt that one listener leaves behind must not cancel the next one's work.
    Thread.interrupted();
  }

  private synchronized @Nullable Ticket awaitNext() {
    while (backlog.isEmpty() && !(closed && pending.isEmpty())) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only closing ends this thread.
      }
    }
    return backlog.peek();
  }

  private synchronized void told(Ticket ticket) {
    if (ticket.first++ == ticket.last) {
      backlogWeight -= backlog.remove().weight();
    }
    notifyAll();
  }

  private boolean isOwnThread() {
    return Thread.currentThread() == thread;
  }

  /** Waits until the listeners have heard of the commits so far, or the caller is interrupted. */
  synchronized void catchUp() {
    long goal = numbered + pending.size();
    try {
      while (thread != null
          && !isOwnThread()
          && (backlog.isEmpty()
              ? !pending.isEmpty() && numbered < goal
              : backlog.element().first <= goal)) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets the thread tell of the last commits and end. Nothing may be enqueued after this. */
  void close() {
    Thread ending;
    synchronized (this) {
      closed = true;
      notifyAll();
      ending = isOwnThread() ? null : thread;
    }
    try {
      if (ending != null) {
        ending.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
