package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the names that people give to columns and fields say of their roles. */
public final class ColumnNames {
  /**
   * Two columns that are named like the ends of an edge.
   *
   * @param isCertain whether they are so even in a table that has an id column as well
   */
  public record Ends(int source, int target, boolean isCertain) {}

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})"
              + "|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?i)(?<=^(?:source|target|from|to|src|dst|start|end))(?=(?:node|id)+$)"
              + "|(?<=node)(?=id$)");

  /** Words for a source, each with the words for its target. */
  private static final Map<String, List<String>> PARTNERS =
      Map.ofEntries(
          Map.entry("source", List.of("target", "destination", "dest", "sink")),
          Map.entry("from", List.of("to")),
          Map.entry("src", List.of("dst", "dest", "tgt", "trg")),
          Map.entry("subject", List.of("object")),
          Map.entry("origin", List.of("destination", "dest")),
          Map.entry("head", List.of("tail")),
          Map.entry("start", List.of("end")),
          Map.entry("sender", List.of("receiver", "recipient")),
          Map.entry("citing", List.of("cited")),
          Map.entry("follower", List.of("followee", "followed")),
          Map.entry("1", List.of("2")),
          Map.entry("a", List.of("b")));

  private static final Set<String> IDS = setOf("id node vertex key");
  private static final Set<String> THINGS =
      setOf(
          "id node vertex protein gene interactor entity item user person author actor character"
              + " participant");

  /** Words that say how a node is related to another, and not what it is. */
  private static final Set<String> ROLES =
      setOf(
          "source target destination dest sink from to src dst tgt trg subject object origin head tail"
              + " start end sender receiver recipient citing cited follower followee followed friend"
              + " parent child manager other neighbor neighbour id node vertex key name a b u v");

  private static final int MAX_NAME = 100;

  private ColumnNames() {}

  private static Set<String> setOf(String words) {
    return Set.of(words.split(" ", -1));
  }

  private static List<String> split(String name) {
    return name.length() > MAX_NAME
        ? List.of()
        : BETWEEN_WORDS.splitAsStream(name).filter(word -> !word.isEmpty()).toList();
  }

  private static List<String> words(String name) {
    return split(name).stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }

  /**
   * Finds the first two names that differ only as {@code node1} and {@code node2} do, or the like.
   */
  public static @Nullable Ends ends(List<String> names) {
    List<List<String>> all = names.stream().map(ColumnNames::words).toList();
    Map<List<String>, Integer> places = new HashMap<>();
    for (int column = 0; column < all.size(); column++) {
      places.putIfAbsent(all.get(column), column);
    }
    for (int source = 0; source < all.size(); source++) {
      List<String> words = all.get(source);
      for (int at = 0; at < words.size(); at++) {
        List<String> partners = PARTNERS.getOrDefault(words.get(at), List.of());
        for (String partner :
            partners.isEmpty()
                    || !(namesNode(words, at) || (source == 0 && isSourceOfSomething(words)))
                ? List.<String>of()
                : partners) {
          List<String> wanted = new ArrayList<>(words);
          wanted.set(at, partner);
          Integer target = places.get(wanted);
          if (target != null) {
            return new Ends(source, target, isCertain(words, all));
          }
        }
      }
    }
    return null;
  }

  /** Tells {@code start_id} from {@code start_date}, and {@code gene1} from {@code x1}. */
  private static boolean namesNode(List<String> words, int role) {
    String word = words.get(role);
    if (word.length() == 1) {
      String before = role == 0 ? "" : words.get(role - 1);
      return role == words.size() - 1
          ? THINGS.contains(before)
          : role > 0 && role == words.size() - 2 && IDS.contains(words.get(role + 1));
    }
    return words.size() == 1
        ? !word.equals("start")
        : IDS.contains(words.get(words.size() - 1))
            || (words.size() == 2 && THINGS.contains(words.get(1 - role)));
  }

  /** In the first column, any kind of thing may follow the word, as in {@code source_airport}. */
  private static boolean isSourceOfSomething(List<String> words) {
    return words.size() == 2 && words.get(0).matches("source|src");
  }

  private static boolean isCertain(List<String> source, List<List<String>> all) {
    String name = String.join(" ", source);
    return name.matches("node 1|source( node)?( id)?|(start|from) node( id)?")
        || (name.matches("subject( id)?") && all.stream().anyMatch(w -> w.contains("predicate")));
  }

  /** Tells whether a column of this name could be taken for the source of edges, beside an id. */
  public static boolean mayBeSource(String name) {
    List<String> words = words(name);
    return !words.isEmpty() && isCertain(words, List.of(List.of("predicate")));
  }

  /** Tells whether a name is one such as {@code userId}, {@code movie_id} or {@code Person.id}. */
  static boolean isIdOfSomething(String name) {
    List<String> words = words(name);
    return words.size() > 1 && words.get(words.size() - 1).equals("id");
  }

  /** Tells whether a name is one such as {@code userid}, or else a word such as {@code hybrid}. */
  static boolean endsLikeAnId(String name) {
    return name.matches("(?i)\\p{L}{3,}id") && !name.matches("(?i).*(valid|paid|brid|uuid|guid)");
  }

  /**
   * Returns what kind of thing a column holds the ids of, or the empty string if it does not say.
   */
  static String groupOf(String name) {
    String stem =
        !isIdOfSomething(name) && endsLikeAnId(name) ? name.substring(0, name.length() - 2) : name;
    List<String> kept =
        split(stem).stream()
            .filter(
                word -> !ROLES.contains(word.toLowerCase(Locale.ROOT)) && !Numbers.isInteger(word))
            .toList();
    return String.join(stem.contains("_") ? "_" : "", kept);
  }

  /** Tells whether two names are alike but for their numbers, as a list's own nodes would be. */
  public static boolean differInDigits(String one, String other) {
    return one.replaceAll("\\d+", "0").equals(other.replaceAll("\\d+", "0"));
  }
}
