package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.internal.table.Layout;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a format by a file's content. */
final class Sniffer {
  private static final String TERM = "(?:<[^>\\s]*+>|_:\\S++)\\s*+";
  private static final String TRIPLE =
      TERM
          + TERM
          + "(?:"
          + TERM
          + "|\"(?:[^\"\\\\]++|\\\\.)*+\"(?:@[\\w-]++|\\^\\^<[^>]*+>)?\\s*+)";
  private static final Pattern QUAD = Pattern.compile(TRIPLE + "(?:" + TERM + ")?\\..*");
  private static final Pattern XML_PROLOGUE =
      Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*)?>)*+");
  private static final Pattern XML_ROOT = Pattern.compile("<(?:[\\w.-]+:)?([\\w.-]+)(?:\\s|/?>)");
  private static final Pattern COMMENTS =
      Pattern.compile("(?s)(?:\\s++|(?:#|//|!)[^\\r\\n]*+|/\\*.*?\\*/)*+");

  /** How each format's first line that is no comment begins. */
  private static final List<Map.Entry<String, Pattern>> STARTS =
      List.of(
          start("mtx", "%%?MatrixMarket"),
          start("obo", "format-version:|\\[(Term|Typedef|Instance)]|(ontology|data-version): "),
          start("trig", "@prefix|@base|(prefix\\s+\\S*:\\s*|base\\s+)<"),
          start("dot", "(strict\\s+)?(di)?graph\\b\\s*(\"[^\"]*\"|[^\\s{\\[]+)?\\s*(\\{|//|/\\*)"),
          start("gml", "(\\w+\\s+(\"[^\"]*\"|[\\d.]+)\\s+){0,9}graph\\s*\\["),
          start("arrows", "((true|false)[ \\t]+){2}(true|false)\\b"),
          start("obj", "((mtllib|o|g) .*\\s+){0,9}v(\\s+[-+.\\de]+){3}"));

  private Sniffer() {}

  private static Map.Entry<String, Pattern> start(String format, String regex) {
    return Map.entry(format, Pattern.compile(regex, Pattern.CASE_INSENSITIVE));
  }

  /** Returns the name of a built-in format, or null. */
  static @Nullable String formatOf(Input input) throws IOException {
    String head = input.head();
    if (head.startsWith("PK\3\4")) {
      throw input.error(
          0, "This is a zip archive or a workbook; unpack it, or save the sheet as CSV.");
    }
    if (head.indexOf(0) >= 0) {
      return null;
    }
    if (Pattern.compile("(?im)^!\\s*gaf-version:").matcher(head).find()) {
      return "gaf";
    }
    String body = after(COMMENTS, head);
    List<String> lines =
        body.lines().map(String::strip).filter(l -> !l.isEmpty() && !l.startsWith("#")).toList();
    if (!lines.isEmpty() && QUAD.matcher(lines.get(0)).matches()) {
      return lines.stream().anyMatch(l -> l.endsWith(";") || l.startsWith("@")) ? "trig" : "nquads";
    }
    for (Map.Entry<String, Pattern> start : STARTS) {
      if (start.getValue().matcher(body).lookingAt()) {
        return start.getKey();
      }
    }
    if (body.startsWith("Prefix(") || body.startsWith("Ontology(") || body.startsWith("Prefix:")) {
      throw notRdf(input);
    }
    boolean pairs =
        !lines.isEmpty()
            && lines.stream()
                .allMatch(l -> l.startsWith("%") || l.matches("\\S+\\s+\\S+(\\s+[-+.\\deE]+)?"));
    boolean isList = pairs && input.extension().equals("txt");
    if (!isList && body.startsWith("<")) {
      return ofMarkup(input, body);
    }
    if ((!isList && (body.startsWith("{") || body.startsWith("[")))
        || input.extension().equals("json")) {
      return ofJson(input);
    }
    Layout layout = Layout.find(input, Prefixes.NONE);
    if (layout != null && layout.width() > 1) {
      return layout.separator() == '\t' ? "tsv" : "csv";
    }
    return pairs || input.extension().equals("txt") ? "edges" : null;
  }

  private static String after(Pattern start, String text) {
    Matcher matcher = start.matcher(text);
    return matcher.lookingAt() ? text.substring(matcher.end()) : text;
  }

  private static @Nullable String ofMarkup(Input input, String body) {
    String document = after(XML_PROLOGUE, body);
    Matcher root = XML_ROOT.matcher(document);
    if (!root.lookingAt()
        || !(body.contains("xmlns") || body.contains("<graph") || body.contains("</"))) {
      // Either a prologue longer than the sample, or an IRI.
      return document.startsWith("<!") || document.startsWith("<?") ? "rdfxml" : "trig";
    }
    if (root.group(1).equals("Ontology") && !document.contains("rdf:about")) {
      throw notRdf(input);
    }
    if (root.group(1).equals("graphml")) {
      return "graphml";
    }
    return root.group(1).equals("RDF") || body.contains(Vocabulary.RDF) ? "rdfxml" : null;
  }

  private static BadInputException notRdf(Input input) {
    return input.error(
        0, "This is OWL in a syntax that is not RDF; save it as RDF/XML, Turtle or OBO.");
  }

  private static @Nullable String ofJson(Input input) throws IOException {
    Set<String> fields = new HashSet<>();
    Json.read(
        input,
        json -> {
          if (json.isArray()) {
            json.skip();
          } else {
            json.fields(
                name -> {
                  fields.add(name);
                  json.skip();
                });
          }
        });
    if (fields.contains("graphs")) {
      return "obographs";
    }
    if (fields.stream().anyMatch(name -> name.startsWith("@"))
        || (fields.isEmpty() && input.head().contains("\"@"))) {
      return "jsonld";
    }
    return Collections.disjoint(fields, Set.of("nodes", "links", "edges")) ? null : "nodelink";
  }
}
