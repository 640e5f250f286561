package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import java.io.IOException;

/** Reads GO's GPAD, versions 1.1, 1.2 and 2.0, into the same edges as GAF. */
public final class GpadReader {
  private static final int NEGATION = 1;
  private static final int RELATION = 2;
  private static final int TERM = 3;
  private static final int EVIDENCE = 5;

  private GpadReader() {}

  public static boolean recognises(Sample sample) {
    return sample.hasLine("!\\s*gpad?-version:");
  }

  public static void read(Input input, Target target) throws IOException {
    AnnotationLoader annotations = new AnnotationLoader(input, target);
    annotations.forEachRow(
        '!',
        line -> {
          String[] cells = AnnotationLoader.cells(line, EVIDENCE + 1);
          // Version 2 has the whole id in the first column, and a column for NOT in the second.
          boolean isVersion2 = cells[0].indexOf(':') > 0 && cells[NEGATION].matches("(?i)(NOT)?");
          String gene = isVersion2 ? cells[0] : AnnotationLoader.idInDatabase(cells);
          String qualifier =
              (isVersion2 && !cells[NEGATION].isEmpty() ? "NOT|" : "") + cells[RELATION];
          String term = AnnotationLoader.id(cells, TERM, "a term's");
          long edge = annotations.add(gene, annotations.term(term), qualifier);
          annotations.set(edge, "evidence", cells[EVIDENCE]);
          annotations.set(edge, "qualifier", qualifier);
        });
  }
}
