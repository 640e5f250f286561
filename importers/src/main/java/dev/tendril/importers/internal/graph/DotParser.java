package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Owner;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses DOT as Graphviz does. Edges are handed on as they are read; nodes are kept to the end,
 * because a later statement may change their attributes.
 */
final class DotParser {
  /** Hears of nodes when they are first mentioned, and of edges when they are complete. */
  interface Listener {
    default void node(String name) {}

    void edge(Link edge);
  }

  record Link(
      String tail, String head, boolean undirected, Map<String, String> attributes, int line) {}

  /** A graph or subgraph. Its members include those of the subgraphs inside it. */
  static final class Scope {
    final String name;
    final Map<String, String> attributes = new LinkedHashMap<>();
    final Set<String> members = new LinkedHashSet<>();
    final @Nullable Scope parent;
    private final Map<String, Scope> named = new HashMap<>();
    private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
    private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    private final int depth;

    private Scope(String name, @Nullable Scope parent) {
      this.name = name;
      this.parent = parent;
      this.depth = parent == null ? 0 : parent.depth + 1;
    }

    private Map<String, String> defaults(Owner owner) {
      Map<String, String> all = parent == null ? new LinkedHashMap<>() : parent.defaults(owner);
      all.putAll(owner == Owner.NODE ? nodeDefaults : edgeDefaults);
      return all;
    }
  }

  private record End(String node, String port) {}

  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");
  private static final Pattern OWN_ESCAPE = Pattern.compile("\\\\\\\\|&#(\\d{1,3});");

  final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  final List<Scope> graphs = new ArrayList<>();
  final List<Scope> namedSubgraphs = new ArrayList<>();

  private final Input input;
  private final Tokens tokens;
  private final Listener listener;
  private final boolean reporting;
  private final Map<List<String>, Link> mergedEdges = new LinkedHashMap<>();
  private boolean strict;
  private boolean undirected;

  /**
   * Whether the file is Tendril's, which writes backslashes twice and some characters by number.
   */
  private boolean escaped;

  /** Of the passes over a file, only one reports the statements that a lenient import skips. */
  DotParser(Input input, Reader text, Listener listener, boolean reporting) {
    this.input = input;
    this.tokens = new Tokens(input, text, DotLexer::new);
    this.listener = listener;
    this.reporting = reporting;
  }

  void parse() {
    try {
      do {
        graph();
      } while (!tokens.atEnd());
    } catch (BadRecord bad) {
      throw input.error(tokens.line(), bad.reason());
    }
  }

  private void graph() {
    strict = tokens.skip(DotLexer.STRICT);
    undirected = tokens.skip(DotLexer.GRAPH);
    if (!undirected) {
      tokens.require(DotLexer.DIGRAPH, "graph or digraph");
    }
    Scope graph = new Scope(atId() ? id() : "", null);
    graphs.add(graph);
    body(graph);
    tokens.skip(DotLexer.SEMICOLON);
    mergedEdges.values().forEach(listener::edge);
    mergedEdges.clear();
  }

  private void body(Scope scope) {
    if (scope.depth > InputLimits.NESTING) {
      throw input.error(tokens.line(), InputLimits.TOO_DEEP);
    }
    tokens.require(DotLexer.OPEN_BRACE, "'{'");
    while (!tokens.skip(DotLexer.CLOSE_BRACE)) {
      int line = tokens.line();
      try {
        if (!tokens.skip(DotLexer.SEMICOLON)) {
          statement(scope);
        }
      } catch (BadRecord bad) {
        if (tokens.atEnd() || !input.options().lenient()) {
          throw input.error(tokens.line(), bad.reason());
        }
        skipStatement(line, bad);
      }
    }
  }

  private void skipStatement(int firstLine, BadRecord bad) {
    int line = tokens.line();
    if (reporting) {
      input.reject(
          line,
          bad.reason()
              + (line == firstLine ? "" : " The statement began on line " + firstLine + "."));
    }
    int open = 0;
    while (!tokens.atEnd()
        && (open > 0
            || (tokens.line() == line
                && tokens.type() != DotLexer.SEMICOLON
                && tokens.type() != DotLexer.CLOSE_BRACE))) {
      open +=
          tokens.type() == DotLexer.OPEN_BRACE ? 1 : tokens.type() == DotLexer.CLOSE_BRACE ? -1 : 0;
      tokens.take();
    }
  }

  private void statement(Scope scope) {
    int keyword = tokens.type();
    if (keyword == DotLexer.GRAPH || keyword == DotLexer.NODE || keyword == DotLexer.EDGE) {
      tokens.take();
      if (tokens.type() != DotLexer.OPEN_BRACKET) {
        throw tokens.unexpected("'[' after a keyword, which needs quotes to be a name");
      }
      (keyword == DotLexer.GRAPH
              ? scope.attributes
              : keyword == DotLexer.NODE ? scope.nodeDefaults : scope.edgeDefaults)
          .putAll(attributes());
      return;
    }
    int line = tokens.line();
    String first = atSubgraph() ? null : id();
    if (first != null && tokens.skip(DotLexer.EQUALS)) {
      String value = value();
      if (first.equals("tendril_escaped")) {
        escaped = true;
      } else {
        scope.attributes.put(first, value);
      }
    } else {
      chain(scope, first, line);
    }
  }

  /** Reads a node, a subgraph, or edges between several of those. */
  private void chain(Scope scope, @Nullable String first, int line) {
    List<List<End>> operands = new ArrayList<>();
    operands.add(first == null ? subgraph(scope) : nodeList(first));
    while (tokens.type() == DotLexer.ARROW || tokens.type() == DotLexer.DASHES) {
      tokens.require(
          undirected ? DotLexer.DASHES : DotLexer.ARROW,
          undirected ? "'--' in a graph" : "'->' in a digraph");
      if (atSubgraph()) {
        operands.get(operands.size() - 1).forEach(end -> mention(scope, end.node()));
      }
      operands.add(atSubgraph() ? subgraph(scope) : nodeList(id()));
    }
    Map<String, String> attributes = attributes();
    for (List<End> operand : operands) {
      for (End end : operand) {
        Map<String, String> own = mention(scope, end.node());
        if (operands.size() == 1 && first != null) {
          own.putAll(attributes);
        }
      }
    }
    for (int i = 1; i < operands.size(); i++) {
      for (End tail : operands.get(i - 1)) {
        input.checkCancelled();
        for (End head : operands.get(i)) {
          link(scope, tail, head, attributes, line);
        }
      }
    }
  }

  private List<End> nodeList(String first) {
    List<End> ends = new ArrayList<>(1);
    ends.add(withPort(first));
    while (tokens.skip(DotLexer.COMMA)) {
      ends.add(withPort(id()));
    }
    return ends;
  }

  private End withPort(String node) {
    String port = tokens.skip(DotLexer.COLON) ? id() : "";
    return new End(node, tokens.skip(DotLexer.COLON) ? port + ":" + id() : port);
  }

  private boolean atSubgraph() {
    return tokens.type() == DotLexer.SUBGRAPH || tokens.type() == DotLexer.OPEN_BRACE;
  }

  private List<End> subgraph(Scope parent) {
    String name = tokens.skip(DotLexer.SUBGRAPH) && atId() ? id() : "";
    Scope scope = parent.named.get(name);
    // A name alone refers to an earlier subgraph.
    boolean hasBody = scope == null || tokens.type() == DotLexer.OPEN_BRACE;
    if (scope == null) {
      scope = new Scope(name, parent);
      if (!name.isEmpty()) {
        parent.named.put(name, scope);
        namedSubgraphs.add(scope);
      }
    }
    if (hasBody) {
      body(scope);
    }
    return scope.members.stream().map(node -> new End(node, "")).toList();
  }

  /** Returns a node's attributes. Defaults reach only a node that is new. */
  private Map<String, String> mention(Scope scope, String node) {
    for (Scope inner = scope; inner.parent != null; inner = inner.parent) {
      inner.members.add(node);
    }
    Map<String, String> attributes = nodes.get(node);
    if (attributes == null) {
      attributes = scope.defaults(Owner.NODE);
      nodes.put(node, attributes);
      listener.node(node);
    }
    return attributes;
  }

  private void link(Scope scope, End tail, End head, Map<String, String> attributes, int line) {
    boolean swap = undirected && tail.node().compareTo(head.node()) > 0;
    // A strict graph has one edge for a pair of nodes, and any other has one for each key.
    String key = strict ? "" : attributes.get("key");
    List<String> identity =
        key == null
            ? null
            : List.of(swap ? head.node() : tail.node(), swap ? tail.node() : head.node(), key);
    Link edge = identity == null ? null : mergedEdges.get(identity);
    if (edge == null) {
      edge = new Link(tail.node(), head.node(), undirected, scope.defaults(Owner.EDGE), line);
    }
    boolean backwards = !edge.tail().equals(tail.node());
    if (!tail.port().isEmpty()) {
      edge.attributes().put(backwards ? "headport" : "tailport", tail.port());
    }
    if (!head.port().isEmpty()) {
      edge.attributes().put(backwards ? "tailport" : "headport", head.port());
    }
    edge.attributes().putAll(attributes);
    if (identity != null) {
      mergedEdges.put(identity, edge);
    } else {
      listener.edge(edge);
    }
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.skip(DotLexer.OPEN_BRACKET)) {
      while (!tokens.skip(DotLexer.CLOSE_BRACKET)) {
        String name = id();
        tokens.require(DotLexer.EQUALS, "'=' after the attribute " + BadRecord.quote(name));
        attributes.put(name, value());
        if (!tokens.skip(DotLexer.COMMA)) {
          tokens.skip(DotLexer.SEMICOLON);
        }
      }
    }
    return attributes;
  }

  private boolean atId() {
    return tokens.type() == DotLexer.WORD
        || tokens.type() == DotLexer.STRING
        || tokens.type() == DotLexer.HTML;
  }

  /** After an equals sign, 1e5 or 2pt can only be meant as one word. */
  private String value() {
    return tokens.type() == DotLexer.RUN_ON ? tokens.take() : id();
  }

  private String id() {
    if (!atId()) {
      throw tokens.unexpected(
          tokens.type() == DotLexer.RUN_ON
              ? "quotes around a name that starts with a digit"
              : "a name");
    }
    if (tokens.type() == DotLexer.WORD) {
      return tokens.take();
    }
    StringBuilder text = new StringBuilder();
    do {
      if (!atId() || tokens.type() == DotLexer.WORD) {
        throw tokens.unexpected("a quoted string after '+'");
      }
      String token = tokens.take();
      String inner = token.substring(1, token.length() - 1);
      text.append(token.startsWith("<") ? inner : unquote(inner));
      if (text.length() > InputLimits.TEXT) {
        throw input.error(tokens.lastLine(), InputLimits.TOO_LONG);
      }
    } while (tokens.skip(DotLexer.PLUS));
    return escaped ? OWN_ESCAPE.matcher(text).replaceAll(DotParser::ownCharacter) : text.toString();
  }

  /** DOT itself escapes only quotes and line ends; every other backslash stays. */
  private static String unquote(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                switch (escape.group(1)) {
                  case "\"" -> "\"";
                  case "\n" -> "";
                  default -> "$0";
                });
  }

  private static String ownCharacter(java.util.regex.MatchResult escape) {
    return Matcher.quoteReplacement(
        escape.group(1) == null ? "\\" : Character.toString(Integer.parseInt(escape.group(1))));
  }
}
