package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the two formats that list a set to a line: a gene with its terms, as goatools and topGO
 * take them, and GMT's sets with their genes. A gene is annotated once with each of its terms or
 * sets.
 */
public final class GeneSetReader {
  private static final Pattern TERM = Pattern.compile("[A-Za-z][\\w.-]*+:\\w++");
  private static final Pattern BETWEEN_TERMS = Pattern.compile("[;,]");
  private static final Pattern AFTER_GENE = Pattern.compile("[ ;,]");
  private static final Pattern TAB = Pattern.compile("\t");

  private final Input input;
  private final Target target;
  private final AnnotationLoader annotations;
  private final LongOpenHashSet pairs = new LongOpenHashSet();
  private boolean anyRow;

  /** A gene's name, and the words that should be its terms. */
  private record Row(String gene, List<String> terms) {
    static Row of(String line) {
      String text = line.strip();
      int end =
          text.indexOf('\t') >= 0
              ? text.indexOf('\t')
              : line.indexOf('\t') >= 0 ? -1 : endOfFirstWord(text);
      String terms = end < 0 ? "" : AnnotationLoader.unquote(text.substring(end + 1).strip());
      return new Row(
          AnnotationLoader.unquote(end < 0 ? text : text.substring(0, end).strip()),
          split(BETWEEN_TERMS, terms).stream().filter(term -> !term.isEmpty()).toList());
    }

    private static int endOfFirstWord(String text) {
      Matcher end = AFTER_GENE.matcher(text);
      return end.find() ? end.start() : -1;
    }

    /** A statement of three ids looks much the same, but its last two are of different kinds. */
    boolean listsSeveral() {
      return isSound()
          && terms.stream().map(term -> term.substring(0, term.indexOf(':'))).distinct().count()
              < terms.size();
    }

    boolean isSound() {
      return terms.stream().allMatch(term -> TERM.matcher(term).matches());
    }
  }

  private GeneSetReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.annotations = new AnnotationLoader(input, target);
  }

  /**
   * Without a line of several terms, such a file is an edge list. The first line may be a header.
   */
  public static boolean listsTerms(Sample sample) throws IOException {
    if (sample.lines().stream().noneMatch(line -> line.indexOf(':') > 0)) {
      return false;
    }
    List<Row> rows = sample.lines().stream().map(Row::of).toList();
    return rows.stream().anyMatch(Row::listsSeveral)
        && rows.stream().skip(1).filter(row -> !row.isSound()).count() <= rows.size() / 100
        && sample.isHeaderless();
  }

  /** The description of a set is mostly a link, or else "na". */
  public static boolean listsMembers(Sample sample) throws IOException {
    return !sample.lines().isEmpty()
        && sample.lines().stream()
            .allMatch(line -> line.matches("(?i)[^\t]++\t(https?://[^\t]++|na)\t.++"))
        && sample.lines().stream().anyMatch(line -> line.chars().filter(c -> c == '\t').count() > 2)
        && sample.isHeaderless();
  }

  public static void readTerms(Input input, Target target) throws IOException {
    GeneSetReader reader = new GeneSetReader(input, target);
    reader.annotations.forEachRow('#', reader::gene);
  }

  public static void readMembers(Input input, Target target) throws IOException {
    GeneSetReader reader = new GeneSetReader(input, target);
    reader.annotations.forEachRow('#', reader::set);
  }

  private static List<String> split(Pattern between, String text) {
    String[] parts = between.split(text, InputLimits.FIELDS + 1);
    if (parts.length > InputLimits.FIELDS) {
      throw new BadRecord(InputLimits.TOO_WIDE);
    }
    return Stream.of(parts).map(part -> AnnotationLoader.unquote(part.strip())).toList();
  }

  private void gene(String line) {
    Row row = Row.of(line);
    boolean isFirst = !anyRow;
    anyRow = true;
    if (row.isSound()) {
      annotations.gene(row.gene());
      if (row.terms().isEmpty()) {
        input.tally("Lines without a term, each of which became a gene");
      }
      row.terms().forEach(term -> annotate(row.gene(), annotations.term(term)));
    } else if (isFirst && line.indexOf(':') < 0) {
      input.note("Took " + BadRecord.quote(line) + " as a header.");
    } else {
      throw new BadRecord(
          "Expected a gene, a tab, and terms with semicolons between them, found "
              + BadRecord.quote(line)
              + ".");
    }
  }

  private void set(String line) {
    List<String> cells = split(TAB, line);
    if (cells.size() < 2 || cells.get(0).isEmpty()) {
      throw new BadRecord(
          "Expected a set, its description and its members, with tabs between them, found "
              + BadRecord.quote(line)
              + ".");
    }
    String name = cells.get(0);
    int set = TERM.matcher(name).matches() ? annotations.term(name) : target.node(name);
    if (!cells.get(1).matches("(?i)(na)?")) {
      target.value(set, target.key("description"), Literal.of(cells.get(1)));
    }
    cells.stream().skip(2).filter(gene -> !gene.isEmpty()).forEach(gene -> annotate(gene, set));
  }

  private void annotate(String gene, int term) {
    if (pairs.add(((long) annotations.gene(gene) << Integer.SIZE) | term)) {
      annotations.add(gene, term, "");
    }
  }
}
