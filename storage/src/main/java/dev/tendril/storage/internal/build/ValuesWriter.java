package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.ObjectTable;
import java.io.IOException;

/** Writes a draft's file of values: their relations, their indexes, removals and objects. */
final class ValuesWriter {
  private final FileWriter out;
  private final Draft draft;
  private final Draft.Terms terms;
  private final Scratch scratch;
  private final RadixSort sort;

  ValuesWriter(FileWriter out, Draft draft, Draft.Terms terms, Scratch scratch, Monitor monitor) {
    this.out = out;
    this.draft = draft;
    this.terms = terms;
    this.scratch = scratch;
    sort = new RadixSort(scratch, monitor);
  }

  /** Returns the root's offset. */
  long write(LiteralKeys keys) throws IOException {
    SortedStatements values = sorted(draft.values);
    long added = writeRelations(values);
    long indexes = keys.mayFindValues() ? writeIndexes(values, keys) : 0;
    values.clear();
    long removed =
        draft.removedValues.size() == 0 ? 0 : writeRelations(sorted(draft.removedValues));
    return out.writeFields(
        added, ObjectTable.write(out, draft.objects), removed, indexes, draft.hiddenObjectBytes());
  }

  private SortedStatements sorted(StatementList list) {
    return new SortedStatements(list, terms.predicates().limit(), scratch, sort);
  }

  private long writeRelations(SortedStatements sorted) throws IOException {
    return new RelationsWriter(out, sorted, false, scratch, sort)
        .write(terms.predicates().limit(), terms.graphs().limit());
  }

  private long writeIndexes(SortedStatements sorted, LiteralKeys keys) throws IOException {
    ValueIndexWriter index = new ValueIndexWriter(scratch, sort);
    LongArray sections = new LongArray(scratch);
    int predicates = terms.predicates().limit();
    for (int predicate = 0; predicate < predicates; predicate++) {
      int previous = ABSENT;
      for (int at = sorted.start(predicate), end = sorted.start(predicate + 1); at < end; at++) {
        int literal = sorted.reverse.get(at, SortedStatements.TO);
        int group = literal == previous ? LiteralKeys.NO_VALUE : keys.moveTo(literal);
        if (group != LiteralKeys.NO_VALUE) {
          index.add(literal, group, keys.key());
        }
        previous = literal;
      }
      sections.set(predicate, previous == ABSENT ? 0 : index.finish(out));
    }
    return ColumnWriter.write(out, predicates, sections::get);
  }
}
