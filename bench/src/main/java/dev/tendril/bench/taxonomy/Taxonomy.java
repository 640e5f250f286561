package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Settings;
import dev.tendril.storage.Vocabulary;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The input, in the forms that the contestants read.
 *
 * @param triples all statements, as N-Triples
 * @param table a row for each taxon, without a header: number, IRI, parent's number, rank, label
 * @param sample the IRIs of taxa to look up
 */
public record Taxonomy(Path triples, Path table, Path sample) {
  public static final String OBO = Vocabulary.OBO + "NCBITaxon_";
  public static final String ROOT = OBO + "1";
  public static final String METAZOA = OBO + "33208";
  public static final String ARTHROPODA = OBO + "6656";
  public static final String SPECIES = OBO + "species";
  public static final String RANK = Vocabulary.OBO + "ncbitaxon#has_rank";
  public static final String PARENT = Vocabulary.SUBCLASS_OF.text();
  public static final int SAMPLE = 10_000;

  /** Names the files that go with some N-Triples. */
  public static Taxonomy at(Path triples) {
    return new Taxonomy(triples, Path.of(triples + ".tsv"), Path.of(triples + ".sample"));
  }

  /** Gets the real taxonomy, or for a quick run makes up a small one, unless it is there. */
  public static Taxonomy prepare(Settings settings) throws IOException, InterruptedException {
    Taxonomy taxonomy = at(settings.data().resolve(settings.quick() ? "small.nt" : "taxonomy.nt"));
    if (!Files.exists(taxonomy.triples)) {
      Path draft = settings.fresh("taxonomy.part");
      TaxonomyWriter.write(settings, draft);
      Files.move(draft, taxonomy.triples);
    }
    if (!Files.exists(taxonomy.sample)) {
      taxonomy.tabulate();
    }
    return taxonomy;
  }

  public long statements() throws IOException {
    try (Stream<String> lines = Files.lines(triples)) {
      return lines.count();
    }
  }

  public List<String> readSample() throws IOException {
    return Files.readAllLines(sample);
  }

  /** Relies on a taxon's parent and label standing before its rank. */
  private void tabulate() throws IOException {
    List<String> children = new ArrayList<>();
    try (BufferedReader in = Files.newBufferedReader(triples);
        Writer out = Files.newBufferedWriter(table)) {
      String parent = "";
      String label = "";
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] parts = line.split(" ", 3);
        String predicate = inner(parts[1]);
        String object = inner(parts[2].substring(0, parts[2].length() - 2));
        if (predicate.equals(PARENT)) {
          parent = object.substring(OBO.length());
          children.add(inner(parts[0]));
        } else if (predicate.equals(Vocabulary.LABEL.text())) {
          label = object.replace('"', '\'');
        } else if (predicate.equals(RANK)) {
          String iri = inner(parts[0]);
          String rank = object.substring(OBO.length());
          out.write(
              String.join("\t", iri.substring(OBO.length()), iri, parent, rank, label) + "\n");
          parent = "";
        }
      }
    }
    Collections.shuffle(children, new Random(1));
    Files.write(sample, children.subList(0, SAMPLE));
  }

  private static String inner(String term) {
    return term.substring(1, term.length() - 1);
  }
}
