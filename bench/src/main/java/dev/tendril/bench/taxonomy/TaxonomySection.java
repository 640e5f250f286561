package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Import, size, start-up and queries, beside RDF stores, a graph database, SQL and plain arrays.
 */
public final class TaxonomySection implements Section {
  private static final String PEER_HEAP = "4g";
  private static final String MEMORY_STORE = "RDF4J MemoryStore";
  private static final String NATIVE_STORE = "RDF4J NativeStore";
  private static final String ARRAYS = "Plain int[] CSR";
  private static final String DUCKDB = "DuckDB";

  /** What was measured of one peer. Those that keep nothing have no size and no start. */
  private record Peer(
      String name,
      Processes.Outcome trial,
      long bytes,
      Processes.@Nullable Outcome start,
      Processes.@Nullable Outcome coldClosure) {}

  @Override
  public String name() {
    return "taxonomy";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Taxonomy taxonomy = Taxonomy.prepare(settings);
    long statements = taxonomy.statements();
    Path store = settings.data().resolve("taxonomy.tendril");
    Processes.Outcome load =
        Processes.median(
            3,
            () ->
                Processes.tendril(
                    "", "import", settings.fresh("taxonomy.tendril"), taxonomy.triples()));
    Processes.Outcome start =
        Processes.median(
            5,
            () ->
                Processes.tendril(
                    "",
                    "query",
                    store,
                    "V(<" + Taxonomy.ARTHROPODA + ">).Out(is_a)",
                    "--full-iris"));
    Processes.Outcome coldClosure =
        Processes.median(
            5,
            () ->
                Processes.tendril(
                    "", "query", store, "V(<" + Taxonomy.METAZOA + ">).In(is_a+).Count()"));
    Processes.Outcome loadInJava =
        Processes.median(
            3,
            () ->
                Entrant.of("Tendril", OnTendril.class, PEER_HEAP)
                    .run(settings, taxonomy, settings.fresh("peer"), "load", List.of()));
    List<String> queries = new ArrayList<>(Entrant.TASKS.keySet());
    queries.add("ancestors-twice");
    Processes.Outcome ours =
        Entrant.of("Tendril", OnTendril.class, "64m")
            .run(settings, taxonomy, store, "open", queries);
    Processes.Outcome cursor =
        Entrant.of("Tendril", OnTendril.WithCursor.class, "64m")
            .run(settings, taxonomy, store, "open", List.of("parent"));
    List<Peer> peers = new ArrayList<>();
    for (Entrant entrant : entrants(report)) {
      peers.add(measure(entrant, settings, taxonomy));
    }

    for (Peer peer : peers) {
      if (!peer.name.equals(ARRAYS)) {
        boolean aim = peer.name.equals(MEMORY_STORE);
        double theirs = peer.trial.number("load");
        if (aim) {
          report.compare(
              "Import, whole command",
              "s",
              load.seconds(),
              peer.name,
              theirs,
              Goal.timesAsFast(10));
        }
        report.compare(
            "Import, by a library call",
            "s",
            loadInJava.number("load"),
            peer.name,
            theirs,
            aim ? Goal.timesAsFast(5) : Goal.NONE);
      }
    }
    double bytes = (double) Settings.sizeOf(store) / (double) statements;
    report.limit("Disk for a statement", "B", bytes, 35);
    for (Peer peer : peers) {
      if (peer.bytes > 0) {
        report.compare(
            "Disk for a statement",
            "B",
            bytes,
            peer.name,
            (double) peer.bytes / (double) statements,
            Goal.NONE);
      }
    }
    report.limit("Heap after opening", "MiB", ours.number("heap") / 0x1p20, 16);
    for (Peer peer : peers) {
      if (peer.start != null) {
        String answer = start.output().lines().toList().get(1);
        Report.requireSame("First answer", answer, peer.name, "<" + peer.start.text("first") + ">");
        Goal target = peer.name.equals(NATIVE_STORE) ? Goal.timesAsFast(2) : Goal.NONE;
        report.compare(
            "Process start to a taxon's parent",
            "s",
            start.seconds(),
            peer.name,
            peer.start.seconds(),
            target);
      }
    }
    for (Peer peer : peers) {
      if (peer.coldClosure != null) {
        String task = "Process start to the descendants of Metazoa";
        Report.requireSame(
            task,
            coldClosure.output().lines().toList().get(1),
            peer.name,
            peer.coldClosure.text("first"));
        report.compare(
            task, "s", coldClosure.seconds(), peer.name, peer.coldClosure.seconds(), Goal.NONE);
      }
    }
    for (Peer peer : peers) {
      if (peer.name.equals(MEMORY_STORE)) {
        Entrant.compare(
            report,
            "parent",
            "Parent by IRI, with a cursor",
            cursor,
            peer.name,
            peer.trial,
            target("parent", peer.name));
      }
    }
    Entrant.TASKS.forEach(
        (query, task) ->
            peers.forEach(
                peer ->
                    Entrant.compare(
                        report,
                        query,
                        task,
                        ours,
                        peer.name,
                        peer.trial,
                        target(query, peer.name))));
    report.compare(
        "Ancestors, two threads",
        "ms",
        1e3 * ours.number("ancestors-twice"),
        "Tendril, one thread",
        1e3 * ours.number("ancestors"),
        Goal.timesAsFast(1.8));
  }

  private static List<Entrant> entrants(Report report) {
    List<Entrant> all = new ArrayList<>();
    all.add(Entrant.of(ARRAYS, OnArrays.class, PEER_HEAP));
    all.add(Entrant.of(MEMORY_STORE, OnSail.Memory.class, PEER_HEAP));
    all.add(Entrant.of(NATIVE_STORE, OnSail.Native.class, PEER_HEAP));
    String heavy = System.getenv("TENDRIL_HEAVY_CLASSPATH");
    if (heavy == null) {
      report.note("Jena, Neo4j and DuckDB run only with `--heavy`.");
    } else {
      all.add(new Entrant("Jena TDB2", "dev.tendril.bench.heavy.OnJena", heavy, PEER_HEAP));
      all.add(new Entrant("Neo4j", "dev.tendril.bench.heavy.OnNeo4j", heavy, PEER_HEAP));
      all.add(new Entrant(DUCKDB, "dev.tendril.bench.heavy.OnDuckDb", heavy, PEER_HEAP));
    }
    return all;
  }

  private static Peer measure(Entrant entrant, Settings settings, Taxonomy taxonomy)
      throws Exception {
    System.err.println("Running " + entrant.name());
    Path folder = settings.fresh("peer");
    Processes.Outcome trial =
        entrant.run(settings, taxonomy, folder, "load", Entrant.TASKS.keySet());
    if (!Files.exists(folder)) {
      return new Peer(entrant.name(), trial, 0, null, null);
    }
    return new Peer(
        entrant.name(),
        trial,
        Settings.sizeOf(folder),
        entrant.start(settings, taxonomy, folder, "first"),
        entrant.start(settings, taxonomy, folder, "first-closure"));
  }

  private static Goal target(String query, String peer) {
    if (query.equals("parent") || query.equals("ancestors")) {
      return peer.equals(MEMORY_STORE)
          ? Goal.timesAsFast(query.equals("parent") ? 1.5 : 3)
          : Goal.NONE;
    }
    return peer.equals(ARRAYS) ? Goal.within(1.5) : Goal.timesAsFast(peer.equals(DUCKDB) ? 3 : 30);
  }
}
