package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the Human Phenotype Ontology's annotations, as an edge from disease to term for each row.
 */
public final class HpoaReader {
  private static final Pattern HEADER = Pattern.compile("(?i)\\s*\"?database_?id\\b");
  private static final int NAME = 1;
  private static final int QUALIFIER = 2;
  private static final int TERM = 3;

  /** The columns that follow the term's. */
  private static final List<String> PROPERTIES =
      List.of("reference", "evidence", "onset", "frequency", "sex", "modifier", "aspect");

  private HpoaReader() {}

  public static boolean recognises(Sample sample) {
    return sample.hasLine("#?\"?database_?id\"?\t.*\t\"?hpo_id");
  }

  public static void read(Input input, Target target) throws IOException {
    AnnotationLoader annotations = new AnnotationLoader(input, target);
    annotations.forEachRow(
        '#',
        line -> {
          if (!HEADER.matcher(line).lookingAt()) {
            row(AnnotationLoader.cells(line, TERM + 1), annotations);
          }
        });
  }

  private static void row(String[] cells, AnnotationLoader annotations) {
    String disease = AnnotationLoader.id(cells, 0, "a disease's");
    String term = AnnotationLoader.id(cells, TERM, "a term's");
    annotations.label(disease, cells[NAME]);
    long edge = annotations.add(disease, annotations.term(term), cells[QUALIFIER]);
    annotations.set(edge, "qualifier", cells[QUALIFIER]);
    for (int i = 0; i < PROPERTIES.size() && TERM + 1 + i < cells.length; i++) {
      annotations.set(edge, PROPERTIES.get(i), cells[TERM + 1 + i]);
    }
  }
}
