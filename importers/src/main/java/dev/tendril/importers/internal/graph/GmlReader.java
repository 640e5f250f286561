package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads GML in two passes, nodes and then edges, since the format puts them in no order. */
public final class GmlReader {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|\\w{2,8});");
  private static final Pattern KEY = Pattern.compile("[\\p{L}_][^=,;{}]*");

  /** A key, with dots between those of nested lists, and its value as it was written. */
  private record Pair(String key, String text, boolean quoted) {}

  private final Input input;
  private final Target target;
  private final Tokens tokens;
  private final ElementLoader elements;
  private final Findings findings;

  /** What the pass over the nodes leaves for the pass over the edges. */
  private static final class Findings {
    final Map<String, Integer> nodes = new HashMap<>();
    final Declarations declarations = new Declarations();
    boolean directed;
  }

  private GmlReader(Input input, Target target, Reader text, Findings findings) {
    this.input = input;
    this.target = target;
    this.tokens = new Tokens(input, text, GmlLexer::new);
    this.elements = new ElementLoader(input, target);
    this.findings = findings;
  }

  public static void read(Input input, Target target) throws IOException {
    Findings findings = new Findings();
    for (Owner pass : Owner.values()) {
      try (Reader text = input.text(null)) {
        new GmlReader(input, target, text, findings).file(pass);
      }
    }
  }

  private void file(Owner pass) {
    boolean found = false;
    try {
      while (!tokens.atEnd()) {
        String key = key();
        if (!key.equalsIgnoreCase("graph")) {
          value(key, 0, new ArrayList<>());
        } else if (found) {
          throw new BadRecord("A second graph starts here, and GML holds one to a file.");
        } else {
          found = true;
          graph(pass);
        }
      }
    } catch (BadRecord bad) {
      throw input.error(tokens.line(), bad.reason());
    }
    if (!found) {
      throw input.error(1, "The file has no 'graph [ ... ]'.");
    }
  }

  private void graph(Owner pass) {
    tokens.require(GmlLexer.OPEN, "'['");
    while (!tokens.skip(GmlLexer.CLOSE)) {
      int line = tokens.line();
      String key = key();
      boolean isElement = key.equalsIgnoreCase("node") || key.equalsIgnoreCase("edge");
      if (isElement && tokens.type() != GmlLexer.OPEN) {
        throw tokens.unexpected("'['");
      }
      List<Pair> pairs = new ArrayList<>();
      value(isElement ? "" : key, 1, pairs);
      try {
        if (key.equalsIgnoreCase(pass.toString())) {
          if (pass == Owner.NODE) {
            node(pairs);
          } else {
            edge(pairs);
          }
        } else if (!isElement && pass == Owner.NODE) {
          pairs.forEach(this::graphAttribute);
        }
      } catch (BadRecord bad) {
        input.reject(line, bad.reason());
      }
    }
  }

  private String key() {
    if (tokens.type() != GmlLexer.WORD) {
      throw tokens.unexpected("a key or ']'");
    }
    String key = tokens.take();
    if (!KEY.matcher(key).matches()) {
      throw input.error(tokens.lastLine(), "Expected a key, found " + BadRecord.quote(key) + ".");
    }
    return key;
  }

  private void value(String key, int depth, List<Pair> into) {
    if (tokens.type() == GmlLexer.WORD) {
      into.add(new Pair(key, tokens.take(), false));
    } else if (tokens.type() == GmlLexer.STRING) {
      String token = tokens.take();
      into.add(new Pair(key, unescape(token.substring(1, token.length() - 1)), true));
    } else if (depth >= InputLimits.NESTING) {
      throw new BadRecord(InputLimits.TOO_DEEP);
    } else {
      tokens.require(GmlLexer.OPEN, "a value for " + BadRecord.quote(key));
      while (!tokens.skip(GmlLexer.CLOSE)) {
        String inner = key();
        if (depth == 1
            && key.isEmpty()
            && tokens.type() == GmlLexer.OPEN
            && inner.matches("node|edge")) {
          throw new BadRecord("A ']' is missing before this " + inner + ".");
        }
        value(key.isEmpty() ? inner : key + "." + inner, depth + 1, into);
      }
    }
  }

  private static String unescape(String text) {
    return text.indexOf('&') < 0
        ? text
        : BadRecord.requireWhole(
            ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(character(entity))));
  }

  private static String character(java.util.regex.MatchResult entity) {
    if (entity.group(1) == null && entity.group(2) == null) {
      return entity.group().equals("&apos;") ? "'" : HtmlEntities.decode(entity.group());
    }
    int code =
        entity.group(1) != null
            ? Integer.parseInt(entity.group(1))
            : Integer.parseInt(entity.group(2), 16);
    return Character.isValidCodePoint(code) ? Character.toString(code) : entity.group();
  }

  private void graphAttribute(Pair pair) {
    switch (pair.key().toLowerCase(Locale.ROOT)) {
      case "directed" -> findings.directed = Numbers.requireBoolean(pair.text(), "directed");
      case "multigraph" -> {}
      case "name" -> elements.setGraphField(GraphMetadata.DEFAULT, "name", pair.text());
      case "comment" -> elements.setGraphField(GraphMetadata.DEFAULT, "description", pair.text());
      default -> {
        if (!findings.declarations.accept(pair.key(), pair.text())) {
          elements.describeGraph(GraphMetadata.DEFAULT, List.of(attribute(pair)));
        }
      }
    }
  }

  private void node(List<Pair> pairs) {
    String id = require(pairs, "id", Owner.NODE);
    if (findings.nodes.containsKey(id)) {
      throw new BadRecord("Two nodes have the id " + BadRecord.quote(id) + ".");
    }
    // GML's ids are integers, so Tendril writes other names beside them, or as a missing label.
    String name =
        take(pairs, "tendril_label_is_id") != null
            ? require(pairs, "label", Owner.NODE)
            : take(pairs, "tendril_id");
    List<Attribute> attributes = attributes(Owner.NODE, pairs);
    int node = target.node(name == null ? id : name);
    findings.nodes.put(id, node);
    elements.describeNode(node, attributes, DEFAULT_GRAPH);
  }

  private void edge(List<Pair> pairs) {
    int from = end(require(pairs, "source", Owner.EDGE));
    int to = end(require(pairs, "target", Owner.EDGE));
    String own = take(pairs, "directed");
    boolean directed = own == null ? findings.directed : Numbers.requireBoolean(own, "directed");
    elements.addEdge(from, to, !directed, attributes(Owner.EDGE, pairs), DEFAULT_GRAPH);
  }

  private int end(String id) {
    Integer node = findings.nodes.get(id);
    if (node == null) {
      throw new BadRecord("The edge names " + BadRecord.quote(id) + ", and no node has that id.");
    }
    return node;
  }

  private static String require(List<Pair> pairs, String key, Owner owner) {
    String text = take(pairs, key);
    if (text == null) {
      throw new BadRecord("The " + owner + " has no " + key + ".");
    }
    return text;
  }

  private static @Nullable String take(List<Pair> pairs, String key) {
    for (int i = 0; i < pairs.size(); i++) {
      if (pairs.get(i).key().equalsIgnoreCase(key)) {
        return pairs.remove(i).text();
      }
    }
    return null;
  }

  private List<Attribute> attributes(Owner owner, List<Pair> pairs) {
    List<Attribute> attributes = new ArrayList<>(pairs.size());
    for (Pair pair : pairs) {
      // NetworkX marks a list of one value so.
      if (!pair.text().equals("_networkx_list_start")) {
        Attribute declared = findings.declarations.read(owner, pair.key(), pair.text());
        attributes.add(declared != null ? declared : attribute(pair));
      }
    }
    return attributes;
  }

  private static Attribute attribute(Pair pair) {
    PropertyValue number = pair.quoted() ? null : Numbers.parse(pair.text());
    if (number != null) {
      return new Attribute(pair.key(), number);
    }
    boolean isBoolean = !pair.quoted() && Numbers.isBoolean(pair.text());
    return new Attribute(
        pair.key(),
        isBoolean ? Literal.of(Boolean.parseBoolean(pair.text())) : Literal.of(pair.text()));
  }
}
