package dev.tendril.importers.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Prefixes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table's header.
 *
 * @param name the column's name, without what Neo4j's headers add after a colon
 * @param keyword Neo4j's word for the column's role, in upper case, or the empty string
 * @param group the id group, as in {@code :ID(Person)}, or the empty string
 * @param isList whether cells hold several values, with semicolons between them
 */
public record Heading(
    String name, String keyword, String group, @Nullable ValueType type, boolean isList) {
  private static final Pattern ROLE =
      Pattern.compile("(?is)(.*):(ID|START_ID|END_ID|TYPE|LABEL|IGNORE)(?:\\((.*)\\))?(?:\\{.*})?");
  private static final Pattern TYPED =
      Pattern.compile(
          "(?s)(.+):(<[^<>]+>|@[\\w-]+|\\w+)(?i:\\((?:single|set)\\)|\\{[^{}]*})?(\\[])?");

  /** The names that give a column its role, the strongest first. */
  private static final Map<Column, List<String>> NAMES =
      Map.of(
          Column.SOURCE, List.of(":START_ID", "source", "from", "src", "~from"),
          Column.TARGET, List.of(":END_ID", "target", "to", "dst", "~to"),
          Column.PREDICATE, List.of(":TYPE", "predicate", "relation", "label", "type", "~label"),
          Column.ID, List.of(":ID", "id", "~id"));

  /**
   * Reads a header cell. One such as {@code rdf:type} or {@code dcterms:date} is an IRI as a whole.
   */
  public static Heading parse(String cell, Prefixes prefixes) {
    int colon = cell.indexOf(':');
    if (colon < 0) {
      return new Heading(cell, "", "", null, false);
    }
    boolean isPrefixed =
        colon > 0
            && colon == cell.lastIndexOf(':')
            && prefixes.all().containsKey(cell.substring(0, colon));
    Matcher role = ROLE.matcher(cell);
    if (!isPrefixed && role.matches() && !cell.startsWith(Name.NAMESPACE)) {
      String group = Objects.requireNonNullElse(role.group(3), "");
      return new Heading(role.group(1), role.group(2).toUpperCase(Locale.ROOT), group, null, false);
    }
    Matcher typed = TYPED.matcher(cell);
    ValueType type = !isPrefixed && typed.matches() ? ValueType.named(typed.group(2)) : null;
    return type == null
        ? new Heading(cell, "", "", null, false)
        : new Heading(typed.group(1), "", "", type, typed.group(3) != null);
  }

  static List<String> namesOf(Column role) {
    return requireNonNull(NAMES.get(role));
  }

  /** Tells whether a column of this name would be taken for something other than a property. */
  public static boolean hasRole(String name, Column role) {
    return namesOf(role).stream().anyMatch(name::equalsIgnoreCase);
  }

  boolean isCalled(String wanted) {
    return wanted.equalsIgnoreCase(name)
        || (!keyword.isEmpty() && wanted.equalsIgnoreCase(":" + keyword));
  }

  /** Tells whether this is Neo4j's or Neptune's column of labels, with semicolons between them. */
  public boolean holdsLabels() {
    return keyword.equals("LABEL") || name.equals("~label");
  }

  /** Returns the name of the property. Tendril's own two are known in any letter case. */
  public String key() {
    if (holdsLabels()) {
      return "labels";
    }
    return name.equalsIgnoreCase("label") || name.equalsIgnoreCase("weight")
        ? name.toLowerCase(Locale.ROOT)
        : name;
  }
}
