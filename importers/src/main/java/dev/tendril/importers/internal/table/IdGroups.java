package dev.tendril.importers.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Loader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The kinds of things whose ids tables count apart, such as people and places. With qualified ids a
 * group's name leads the names of its nodes; without, this notices where two groups share an id.
 */
final class IdGroups {
  /** Gives the node that a cell of one column names. */
  interface Namer {
    int node(String id, long line);
  }

  /** The nodes that have been named by the ids of a group. */
  private record Members(String name, boolean declared, BitSet nodes) {}

  // The store's metadata remembers the groups of earlier imports under these.
  private static final String QUALIFIED = "ids/qualified/";
  private static final String PLAIN = "ids/plain/";

  private static final Pattern PARTITION = Pattern.compile("_\\d+_\\d+$");
  private static final Pattern NODES =
      Pattern.compile("(?i)^(nodes?|vertices)[-_. ](?=.)|(?<=.)[-_. ](nodes?|vertices)$");

  private final Loader loader;
  private final boolean qualified;

  /** How each group is spelled, by its {@link #key}. */
  private final Map<String, String> spellings = new HashMap<>();

  /** The groups that lead the names of some nodes, in this import or an earlier one. */
  private final Set<String> inUse = new LinkedHashSet<>();

  private final Set<String> storedPlain;
  private final Map<String, Members> members = new LinkedHashMap<>();

  IdGroups(Loader loader, boolean qualified) {
    this.loader = loader;
    this.qualified = qualified;
    this.storedPlain = stored(PLAIN);
    inUse.addAll(stored(QUALIFIED));
    inUse.forEach(this::learn);
  }

  private Set<String> stored(String start) {
    return new LinkedHashSet<>(
        loader.before().metadata().subMap(start, start + Character.MAX_VALUE).values());
  }

  /** Returns what {@code Person}, {@code person} and {@code people} have in common. */
  static String key(String group) {
    return group
        .toLowerCase(Locale.ROOT)
        .replaceAll("[-_. ]", "")
        .replaceFirst("^people$", "person")
        .replaceFirst("(?<=ss|x|ch|sh|us)es$|(?<=[^su])s$", "")
        .replaceFirst("(ie|y|e)$", "");
  }

  /** Returns the group that a table's name gives: {@code place} for {@code place_0_0}. */
  static String stem(String table) {
    return NODES.matcher(PARTITION.matcher(table).replaceFirst("")).replaceFirst("");
  }

  /** Returns the spelling under which a group was first met. */
  private String learn(String group) {
    return spellings.computeIfAbsent(key(group), unused -> group);
  }

  /** Learns the groups that a header names, whose spelling wins over that of a file's name. */
  void learnFrom(Layout layout) {
    for (int column : layout.roles().columns()) {
      String group = groupInHeader(layout, column);
      if (!group.isEmpty()) {
        learn(group);
      }
    }
  }

  private static String groupInHeader(Layout layout, int column) {
    Heading heading = layout.header().headings().get(column);
    if (!heading.group().isEmpty()) {
      return heading.group();
    }
    // An id column called "code" or "key" says nothing of what it is the code of.
    boolean tells =
        layout.holdsEdges()
            || ColumnNames.isIdOfSomething(heading.name())
            || ColumnNames.endsLikeAnId(heading.name());
    return tells ? ColumnNames.groupOf(heading.name()) : "";
  }

  /** Returns the namers of a table's id, or of its source and its target. */
  List<Namer> namers(InputTable table, Layout layout, Input input, Target target) {
    List<Integer> columns = layout.roles().columns();
    List<String> groups = columns.stream().map(column -> groupInHeader(layout, column)).toList();
    if (qualified) {
      groups = completed(groups, table, layout);
    } else if (!inUse.isEmpty()) {
      input.note("The store's ids were imported with --qualified-ids, and this table's are not.");
    }
    List<Namer> namers = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      String group = groups.get(i);
      boolean declared = !layout.header().headings().get(columns.get(i)).group().isEmpty();
      if (!qualified) {
        namers.add(
            group.isEmpty()
                ? (id, line) -> target.node(id)
                : plain(group, declared, input, target));
      } else if (group.isEmpty()) {
        namers.add(searching(List.copyOf(inUse), input, target));
      } else {
        boolean hasLabels = layout.header().headings().stream().anyMatch(Heading::holdsLabels);
        boolean labelled = layout.holdsEdges() ? !declared : !hasLabels;
        namers.add(qualifying(declared ? group : learn(group), declared, labelled, input, target));
      }
    }
    return namers;
  }

  /** Fills in the groups that the header leaves open, from the table's name or the other end. */
  private List<String> completed(List<String> groups, InputTable table, Layout layout) {
    String stem = stem(table.name());
    if (!layout.holdsEdges()) {
      return groups.get(0).isEmpty() ? List.of(stem) : groups;
    }
    List<String> parts = List.of(stem.split("[-_]", -1));
    if (parts.size() > 1
        && isInUse(parts.get(0))
        && isInUse(parts.get(parts.size() - 1))
        && groups.stream().allMatch(String::isEmpty)) {
      return List.of(parts.get(0), parts.get(parts.size() - 1));
    }
    String source = groups.get(0).isEmpty() ? groups.get(1) : groups.get(0);
    String end = groups.get(1).isEmpty() ? groups.get(0) : groups.get(1);
    boolean declared = layout.header().headings().stream().anyMatch(h -> !h.group().isEmpty());
    if (declared) {
      return groups;
    }
    // A table that is just called "nodes" holds whatever one kind the edges join.
    return source.equals(end) && !isInUse(source) && isInUse("nodes")
        ? List.of("", "")
        : List.of(source, end);
  }

  private boolean isInUse(String group) {
    return inUse.contains(spellings.get(key(group)));
  }

  private Namer qualifying(
      String group, boolean declared, boolean labelled, Input input, Target target) {
    inUse.add(group);
    loader.setMetadata(QUALIFIED + GraphMetadata.path(group), group);
    BitSet known =
        members.computeIfAbsent(group, g -> new Members(g, declared, new BitSet())).nodes();
    String start = group + "/";
    if (!declared) {
      input.note(
          "Ids of the group %s are named as in %s."
              .formatted(BadRecord.quote(group), BadRecord.quote(start + "7")));
    }
    return (id, line) -> {
      // An IRI means the same in every table.
      boolean isGlobal = !declared && id.indexOf(':') > 0 && !(target.resolve(id) instanceof Name);
      int node = target.node(isGlobal ? id : start + id);
      if (labelled && !known.get(node)) {
        known.set(node);
        target.extraValue(node, target.key("labels"), Literal.of(group));
      }
      return node;
    };
  }

  /** For an end whose column names no group: the one group that has the id. */
  private Namer searching(List<String> groups, Input input, Target target) {
    return (id, line) -> {
      int found = ABSENT;
      for (String group : groups) {
        int node = loader.findNode(target.resolve(group + "/" + id));
        if (node != ABSENT && found != ABSENT) {
          throw input.error(
              line,
              "The id %s could be %s or %s. Name the column after its group, as in %s.id; --header can do that."
                  .formatted(BadRecord.quote(id), target.quote(found), target.quote(node), group));
        }
        found = node == ABSENT ? found : node;
      }
      if (found == ABSENT && !groups.isEmpty() && loader.findNode(target.resolve(id)) == ABSENT) {
        input.tally("Ids that no table of nodes has, which stay unqualified");
      }
      return found == ABSENT ? target.node(id) : found;
    };
  }

  private Namer plain(String group, boolean declared, Input input, Target target) {
    Members own =
        members.computeIfAbsent(
            declared ? group : learn(group), g -> new Members(g, declared, new BitSet()));
    boolean isNewToStore =
        !storedPlain.isEmpty()
            && storedPlain.stream().noneMatch(old -> key(old).equals(key(group)));
    int storedNodes = isNewToStore ? loader.before().nodeLimit() : 0;
    loader.setMetadata(PLAIN + GraphMetadata.path(own.name()), own.name());
    Set<String> noted = new HashSet<>();
    return (id, line) -> {
      int node = target.node(id);
      if (own.nodes().get(node)) {
        return node;
      }
      own.nodes().set(node);
      for (Members other : members.values()) {
        if (!other.name().equals(own.name()) && other.nodes().get(node)) {
          if (declared && other.declared()) {
            throw input.error(
                line,
                "The id %s is in both the groups %s and %s; --qualified-ids keeps them apart."
                    .formatted(BadRecord.quote(id), other.name(), group));
          }
          if (noted.add(other.name())) {
            pointOut(id, BadRecord.quote(other.name()), group, input);
          }
        }
      }
      if (node < storedNodes && noted.add("")) {
        pointOut(id, "an earlier import", group, input);
      }
      return node;
    };
  }

  private static void pointOut(String id, String other, String group, Input input) {
    input.note(
        "The ids of %s and of %s overlap, as in %s, and each such id is one node; --qualified-ids keeps them apart."
            .formatted(other, BadRecord.quote(group), BadRecord.quote(id)));
  }
}
