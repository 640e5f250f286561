package dev.tendril.bench.writes;

import dev.tendril.bench.Processes;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** Adds random statements and removes earlier ones, four to one, from opening to closing. */
public final class Edits {
  private static final int BATCH = 1000;
  private static final String NEXT = "http://example.org/next";

  private record Edit(boolean add, String source, String target) {}

  private Edits() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[1]);
    List<List<Edit>> batches = batches(Integer.parseInt(arguments[2]));
    long start = System.nanoTime();
    long left =
        arguments[0].equals("native") ? onNativeStore(folder, batches) : onTendril(folder, batches);
    Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9);
    Processes.report("answer", left);
  }

  private static List<List<Edit>> batches(int count) {
    Random random = new Random(1);
    Supplier<String> node = () -> "http://example.org/node/" + random.nextInt(count / 5);
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Edit old = i % 5 == 4 ? edits.get(random.nextInt(i)) : null;
      edits.add(
          old == null
              ? new Edit(true, node.get(), node.get())
              : new Edit(false, old.source, old.target));
    }
    return IntStream.range(0, count / BATCH)
        .mapToObj(i -> edits.subList(i * BATCH, (i + 1) * BATCH))
        .toList();
  }

  private static long onTendril(Path folder, List<List<Edit>> batches) {
    Iri next = new Iri(NEXT);
    try (Tendril db = Tendril.open(folder)) {
      for (List<Edit> batch : batches) {
        db.write(
            tx -> {
              for (Edit edit : batch) {
                if (edit.add) {
                  tx.addStatement(new Iri(edit.source), next, new Iri(edit.target));
                } else {
                  tx.removeStatement(new Iri(edit.source), next, new Iri(edit.target));
                }
              }
            });
      }
      return db.snapshot().statistics().edges();
    }
  }

  /** Its fastest way: no isolation, and unlike Tendril, no sync at each commit. */
  private static long onNativeStore(Path folder, List<List<Edit>> batches) {
    NativeStore store = new NativeStore(folder.toFile(), "spoc,posc");

    store.init();
    ValueFactory values = SimpleValueFactory.getInstance();
    IRI next = values.createIRI(NEXT);
    try (SailConnection connection = store.getConnection()) {
      for (List<Edit> batch : batches) {
        connection.begin(IsolationLevels.NONE);
        for (Edit edit : batch) {
          if (edit.add) {
            connection.addStatement(
                values.createIRI(edit.source), next, values.createIRI(edit.target));
          } else {
            connection.removeStatements(
                values.createIRI(edit.source), next, values.createIRI(edit.target));
          }
        }
        connection.commit();
      }
      return connection.size();
    } finally {
      store.shutDown();
    }
  }
}
