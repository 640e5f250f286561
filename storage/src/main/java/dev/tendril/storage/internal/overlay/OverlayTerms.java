package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.stack.SortedIds;
import dev.tendril.storage.internal.stack.TermStack;
import dev.tendril.storage.internal.table.Dictionary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** One id space: a generation's dictionaries, and the terms added since. */
public final class OverlayTerms {
  private final TermStack stored;
  private final Clock clock;
  private final VersionedMap<String, ConsList<Integer>> idsByText;
  private final VersionedMap<Integer, Boolean> removed;

  /**
   * Slots beyond a snapshot's limit are the writer's, which may fill them again after a rollback.
   */
  private volatile Term[] added = new Term[16];

  private volatile boolean anyRemoved;
  private int limit;

  OverlayTerms(TermStack stored, Clock clock) {
    this.stored = stored;
    this.clock = clock;
    idsByText = new VersionedMap<>(clock);
    removed = new VersionedMap<>(clock);
    limit = stored.limit();
  }

  /** Returns the bound on ids that the writer sees. */
  int limit() {
    return limit;
  }

  int add(Term term) {
    int id = limit;
    if (id == Limits.TERMS) {
      throw Limits.tooManyTerms();
    }
    clock.onRollback(() -> limit = id);
    int index = id - stored.limit();
    Term[] grown = index < added.length ? added : Arrays.copyOf(added, 2 * index);
    grown[index] = term;
    added = grown;
    idsByText.put(term.text(), new ConsList<>(id, idsByText.latest(term.text())));
    return limit++;
  }

  void remove(int id) {
    anyRemoved = true;
    removed.put(id, true);
    if (id >= stored.limit()) {
      String text = get(id).text();
      idsByText.put(text, ConsList.without(idsByText.latest(text), other -> other == id));
    }
  }

  void forEachRemoved(int version, IntConsumer visitor) {
    for (int id : removed.keys()) {
      if (removed.get(id, version) != null) {
        visitor.accept(id);
      }
    }
  }

  /** Tells whether an id below a snapshot's limit has a term at that snapshot's version. */
  boolean has(int id, int version) {
    return (id >= stored.limit() || stored.has(id))
        && (!anyRemoved || removed.get(id, version) == null);
  }

  Term get(int id) {
    return id < stored.limit() ? stored.dictionaryOf(id).term(id) : added[id - stored.limit()];
  }

  boolean isBlank(int id) {
    return id < stored.limit()
        ? stored.dictionaryOf(id).kind(id) == TermKeys.BLANK
        : get(id) instanceof Blank;
  }

  int find(Term term, int version) {
    int recent = findAdded(term instanceof Iri ? Node.ofIri(term.text()) : term, version);
    byte[] key = recent == ABSENT ? TermKeys.encodeIfStorable(term) : null;
    return key == null
        ? recent
        : findStored(key, 0, key.length, TermKeys.hash(key, 0, key.length), version);
  }

  int find(byte[] key, int from, int to, int hash, int version) {
    int id = findStored(key, from, to, hash, version);
    return (id != ABSENT || idsByText.keys().isEmpty())
        ? id
        : findAdded(TermKeys.decode(key, from, to), version);
  }

  private int findStored(byte[] key, int from, int to, int hash, int version) {
    int id = stored.find(key, from, to, hash);
    return (id != ABSENT && anyRemoved && removed.get(id, version) != null) ? ABSENT : id;
  }

  private int findAdded(Term term, int version) {
    var link = idsByText.keys().isEmpty() ? null : idsByText.get(term.text(), version);
    for (; link != null; link = link.tail) {
      if (get(link.head).equals(term) && has(link.head, version)) {
        return link.head;
      }
    }
    return ABSENT;
  }

  /** Returns, ascending, the literals with this text. */
  int[] spelled(String text, int version) {
    IntArrayList ids = new IntArrayList(2);
    byte[] key = TermKeys.encodeIfStorable(Literal.of(text));
    if (key != null) {
      stored.forEachCandidate(
          TermKeys.hash(key, 0, key.length),
          id -> {
            if (stored.dictionaryOf(id).term(id).text().equals(text)) {
              ids.add(id);
            }
          });
    }
    for (var link = idsByText.get(text, version); link != null; link = link.tail) {
      ids.add(link.head.intValue());
    }
    return SortedIds.of(ids);
  }

  /** Returns this id space as it was at a version, when its ids lay below a limit. */
  View at(int version, int limitThen) {
    return new View(version, limitThen);
  }

  /** An id space at one version, as the builder of a segment reads it. */
  public final class View {
    private final int version;
    private final int limitThen;

    private View(int version, int limitThen) {
      this.version = version;
      this.limitThen = limitThen;
    }

    public int limit() {
      return limitThen;
    }

    public int find(byte[] key, int from, int to, int hash) {
      return OverlayTerms.this.find(key, from, to, hash, version);
    }

    public Term get(int id) {
      return OverlayTerms.this.get(id);
    }

    public boolean isBlank(int id) {
      return OverlayTerms.this.isBlank(id);
    }

    public boolean mayHaveBlanks() {
      return limitThen > stored.limit() || stored.mayHaveBlanks();
    }

    /** Moves a cursor to an id's key, which is empty if the id has no term. */
    public void read(int id, Dictionary.Cursor into) {
      if (!has(id, version)) {
        into.take(new byte[0]);
      } else if (id < stored.limit()) {
        into.moveTo(stored.dictionaryOf(id), id);
      } else {
        into.take(TermKeys.encode(get(id)));
      }
    }
  }
}
