package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import java.io.IOException;

/** Reads GO annotation files, versions 2.1 and 2.2, as an edge from gene to term for each row. */
public final class GafReader {
  private static final int SYMBOL = 2;
  private static final int QUALIFIER = 3;
  private static final int TERM = 4;
  private static final int EVIDENCE = 6;

  /** The last two of the seventeen columns are optional, and often cut off. */
  private static final int REQUIRED_COLUMNS = 15;

  private GafReader() {}

  public static boolean recognises(Sample sample) {
    return sample.hasLine("!\\s*gaf-version:");
  }

  public static void read(Input input, Target target) throws IOException {
    AnnotationLoader annotations = new AnnotationLoader(input, target);
    annotations.forEachRow(
        '!',
        line -> {
          String[] cells = AnnotationLoader.cells(line, REQUIRED_COLUMNS);
          String gene = AnnotationLoader.idInDatabase(cells);
          String term = AnnotationLoader.id(cells, TERM, "a term's");
          annotations.label(gene, cells[SYMBOL]);
          long edge = annotations.add(gene, annotations.term(term), cells[QUALIFIER]);
          annotations.set(edge, "evidence", cells[EVIDENCE]);
          annotations.set(edge, "qualifier", cells[QUALIFIER]);
        });
  }
}
