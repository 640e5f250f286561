package dev.tendril.engine.internal.procedure.ontology;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Wording;
import dev.tendril.querylang.traversal.Operand;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one list of genes. A line may be a gene, many side by side, or a row of a table. */
final class GeneListReader {
  private static final Pattern WORD = Pattern.compile("[^\\h,;]+");
  private static final Pattern QUOTES = Pattern.compile("^[\"']++|[\"']{1,3}$");
  private static final Pattern NUMBER = Pattern.compile("(?i)[+-]?+[\\d.]++(e[+-]?\\d++)?|nan?");
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)\"?(x|(\\w{1,12}[ _.])?(gene|protein|symbol|id|name|accession|locus)s?"
              + "([ _.]?(id|symbol|name|list))?)\"?([\\h,;].*)?");

  private final Call call;
  private final GeneNames names;
  private final BitSet found = new BitSet();
  private final Map<String, String> unknown = new LinkedHashMap<>();
  private final Set<String> ambiguous = new LinkedHashSet<>();

  GeneListReader(Call call, GeneNames names) {
    this.call = call;
    this.names = names;
  }

  GeneList.Genes read(String argument, List<Operand> entries) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      call.scope().run().spend(1);
      String line = Operands.plainText(entries.get(i));
      if (line == null) {
        addNode(entries.get(i));
      } else if (!addGene(line) && !line.startsWith("#")) {
        List<String> words = words(line);
        boolean heading =
            i == 0 && HEADING.matcher(line).matches() && words.stream().noneMatch(this::isKnown);
        if (!heading && !words.isEmpty()) {
          rows.add(words);
        }
      }
    }
    if (isTable(rows, entries.size())) {
      addTable(rows);
    } else {
      rows.forEach(row -> row.forEach(this::addWord));
    }
    if (!ambiguous.isEmpty()) {
      call.warn(
          "Entries of '%s' that name several genes are left out; give their ids: %s"
              .formatted(argument, Wording.abridge(ambiguous)));
    }
    return new GeneList.Genes(IntArrayList.toList(found.stream()), unknown);
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> QUOTES.matcher(word.group()).replaceAll(""))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /**
   * Each row of a table is about one gene. Numbers in it are scores, unless it has nothing else.
   */
  private boolean isTable(List<List<String>> rows, int lines) {
    for (List<String> row : rows) {
      boolean onlyIds = row.stream().allMatch(word -> word.matches("\\d+"));
      long genes =
          row.stream()
              .filter(word -> onlyIds || !NUMBER.matcher(word).matches())
              .map(names::find)
              .filter(matches -> matches.size() == 1)
              .distinct()
              .count();
      if (genes > 1) {
        return false;
      }
    }
    return lines > 1;
  }

  /** Takes each row's gene from the column that names the most, or else from another. */
  private void addTable(List<List<String>> rows) {
    List<Set<String>> known = new ArrayList<>();
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        if (column == known.size()) {
          known.add(new HashSet<>());
        }
        if (isKnown(row.get(column))) {
          known.get(column).add(row.get(column));
        }
      }
    }
    int best = 0;
    for (int column = 1; column < known.size(); column++) {
      best = known.get(column).size() > known.get(best).size() ? column : best;
    }
    for (List<String> row : rows) {
      String usual = row.get(best < row.size() ? best : 0);
      addWord(
          Stream.concat(Stream.of(usual), row.stream().filter(NUMBER.asMatchPredicate().negate()))
              .filter(this::isKnown)
              .findFirst()
              .orElse(usual));
    }
  }

  private boolean isKnown(String word) {
    return !names.find(word).isEmpty();
  }

  private void addNode(Operand entry) {
    int id = call.scope().nodes().find(entry);
    if (id == ABSENT) {
      addWord(call.scope().run().prefixes().print(call.scope().operands().node(entry)));
    } else {
      found.set(id);
    }
  }

  private void addWord(String word) {
    if (!addGene(word)) {
      unknown.putIfAbsent(GeneNames.fold(word), word);
    }
  }

  private boolean addGene(String entry) {
    Set<Integer> genes = names.find(entry);
    if (genes.size() == 1) {
      found.set(genes.iterator().next());
    } else if (!genes.isEmpty()) {
      ambiguous.add(
          genes.stream()
              .map(call::printNode)
              .collect(Collectors.joining(" or ", entry + " (", ")")));
    }
    return !genes.isEmpty();
  }
}
