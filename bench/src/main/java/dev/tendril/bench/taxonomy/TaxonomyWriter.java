package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Settings;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Writes a taxonomy as N-Triples in the style of its OBO edition. */
final class TaxonomyWriter {
  private static final int SMALL = 50_000;
  private static final String SYNONYM = Vocabulary.OBO_IN_OWL + "hasRelatedSynonym";

  private final Writer out;

  private TaxonomyWriter(Writer out) {
    this.out = out;
  }

  static void write(Settings settings, Path file) throws IOException, InterruptedException {
    try (Writer out = Files.newBufferedWriter(file)) {
      if (settings.quick()) {
        new TaxonomyWriter(out).makeUp();
      } else {
        new TaxonomyWriter(out).convert(dump(settings.data()));
      }
    }
  }

  /** Returns the folder of NCBI's nodes.dmp and names.dmp, taking them from Debian if need be. */
  private static Path dump(Path data) throws IOException, InterruptedException {
    if (!Files.exists(data.resolve("nodes.dmp"))) {
      System.err.println(
          "No nodes.dmp and names.dmp in " + data + "; getting Debian's emboss-data");
      Processes.run(
          Map.of("DATA", data.toString()),
          "bash",
          "-ec",
          "cd \"$DATA\"; apt-get download emboss-data; dpkg-deb --fsys-tarfile emboss-data_*.deb"
              + " | tar x --strip-components=6 --wildcards '*/TAXONOMY/n*.dmp'; rm emboss-data_*.deb");
    }
    return data;
  }

  private void convert(Path dump) throws IOException {
    Map<String, String> labels = new HashMap<>();
    Map<String, Set<String>> synonyms = new HashMap<>();
    for (String line : Files.readAllLines(dump.resolve("names.dmp"))) {
      String[] name = line.split("\t\\|\t?", -1);
      if (name[3].equals("scientific name")) {
        labels.put(name[0], name[1]);
      } else {
        synonyms.computeIfAbsent(name[0], taxon -> new LinkedHashSet<>()).add(name[1]);
      }
    }
    for (String line : Files.readAllLines(dump.resolve("nodes.dmp"))) {
      String[] node = line.split("\t\\|\t?", -1);
      taxon(node[0], node[1], requireNonNull(labels.get(node[0])), node[2].replace(' ', '_'));
      for (String synonym : synonyms.getOrDefault(node[0], Set.of())) {
        statement(node[0], SYNONYM, quoted(synonym));
      }
    }
  }

  /** A random tree that has the taxa which the queries name near its root. */
  private void makeUp() throws IOException {
    Random random = new Random(1);
    List<String> taxa = new ArrayList<>(List.of("1", "2", "33208", "6656"));
    List<String> parents = List.of("1", "1", "1", "33208");
    for (int i = 0; i < SMALL; i++) {
      if (i >= parents.size()) {
        taxa.add(Integer.toString(100_000 + i));
      }
      String parent = i < parents.size() ? parents.get(i) : taxa.get(random.nextInt(i));
      taxon(taxa.get(i), parent, "taxon " + i, random.nextInt(4) == 0 ? "genus" : "species");
    }
  }

  private void taxon(String id, String parent, String label, String rank) throws IOException {
    statement(id, Vocabulary.RDF + "type", "<" + Vocabulary.OWL + "Class>");
    if (!id.equals(parent)) {
      statement(id, Taxonomy.PARENT, "<" + Taxonomy.OBO + parent + ">");
    }
    statement(id, Vocabulary.LABEL.text(), quoted(label));
    statement(id, Taxonomy.RANK, "<" + Taxonomy.OBO + rank + ">");
  }

  private void statement(String id, String predicate, String object) throws IOException {
    out.write("<" + Taxonomy.OBO + id + "> <" + predicate + "> " + object + " .\n");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
