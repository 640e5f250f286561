package dev.tendril.importers.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Loader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How what a file says beside its nodes and edges is kept in a store's metadata. A key is a path of
 * URL-encoded segments, and {@code docs/formats.md} lists them. Stores outlive releases, so these
 * keys stay as they are.
 */
public final class GraphMetadata {
  /** The name that stands for the default graph in a path. */
  public static final String DEFAULT = "";

  /**
   * A cluster of DOT, or a node of GraphML with a graph inside.
   *
   * @param parent the enclosing group's name, if there is one
   * @param node the node that stands for the group, or {@link Snapshot#ABSENT}
   */
  public record Group(
      String name,
      @Nullable String parent,
      int node,
      IntList members,
      Map<String, Literal> attributes) {}

  private GraphMetadata() {}

  public static String path(String... segments) {
    return Stream.of(segments)
        .map(segment -> URLEncoder.encode(segment, UTF_8))
        .collect(Collectors.joining("/"));
  }

  /** Spells a literal as its type, a space and its text. */
  public static String spell(Literal value) {
    return ValueType.of(value) + " " + value.text();
  }

  /** Undoes {@link #spell}. Anything else that an application has put there is text. */
  public static Literal literal(String spelled) {
    int space = spelled.indexOf(' ');
    ValueType type = ValueType.named(spelled.substring(0, Math.max(space, 0)));
    try {
      return type == null
          ? Literal.of(spelled)
          : type.parse(spelled.substring(space + 1), "").literal();
    } catch (BadRecord notOfThatType) {
      return Literal.of(spelled);
    }
  }

  public static void setAttribute(Loader loader, String graph, String name, Literal value) {
    loader.setMetadata(path("graph", graph, "attribute", name), spell(value));
  }

  public static Map<String, Literal> attributes(SortedMap<String, String> metadata, String graph) {
    return literalsUnder(metadata, path("graph", graph, "attribute", ""));
  }

  private static Map<String, Literal> literalsUnder(
      SortedMap<String, String> metadata, String start) {
    Map<String, Literal> found = new LinkedHashMap<>();
    metadata
        .subMap(start, start + Character.MAX_VALUE)
        .forEach(
            (key, value) ->
                found.put(URLDecoder.decode(key.substring(start.length()), UTF_8), literal(value)));
    return found;
  }

  public static void setGroup(Loader loader, Group group) {
    String members =
        group.members().intStream().mapToObj(Integer::toString).collect(Collectors.joining(" "));
    loader.setMetadata(path("group", group.name(), "members"), members);
    if (group.parent() != null) {
      loader.setMetadata(path("group", group.name(), "parent"), group.parent());
    }
    if (group.node() != ABSENT) {
      loader.setMetadata(path("group", group.name(), "node"), Integer.toString(group.node()));
    }
    group
        .attributes()
        .forEach(
            (name, value) ->
                loader.setMetadata(path("group", group.name(), "attribute", name), spell(value)));
  }

  public static List<Group> groups(SortedMap<String, String> metadata) {
    List<Group> groups = new ArrayList<>();
    Pattern membersKey = Pattern.compile("group/([^/]*)/members");
    metadata.forEach(
        (key, members) -> {
          Matcher matcher = membersKey.matcher(key);
          if (matcher.matches()) {
            String name = URLDecoder.decode(matcher.group(1), UTF_8);
            IntList node = ids(metadata.getOrDefault(path("group", name, "node"), ""));
            groups.add(
                new Group(
                    name,
                    metadata.get(path("group", name, "parent")),
                    node.isEmpty() ? ABSENT : node.getInt(0),
                    ids(members),
                    literalsUnder(metadata, path("group", name, "attribute", ""))));
          }
        });
    return groups;
  }

  private static IntList ids(String list) {
    return IntArrayList.toList(
        Pattern.compile("\\d{1,9}")
            .matcher(list)
            .results()
            .mapToInt(id -> Integer.parseInt(id.group())));
  }
}
