package dev.tendril.bench.joins;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.Settings;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Makes up a social network with skewed degrees: a table A_B_C.csv for each kind of edge, and all
 * as social.nt.
 */
final class SocialNetwork {
  private static final String BASE = "http://example.org/snb/";

  private final Random random = new Random(1);
  private final Path folder;
  private final Writer triples;
  private final Map<String, Integer> sizes;

  private SocialNetwork(Path folder, Writer triples, int people) {
    this.folder = folder;
    this.triples = triples;
    sizes =
        new TreeMap<>(
            Map.of(
                "Person",
                people,
                "Forum",
                8 * people,
                "Post",
                80 * people,
                "Comment",
                100 * people,
                "Tag",
                4 * people,
                "TagClass",
                70,
                "City",
                people / 2,
                "Country",
                50));
  }

  static Path makeUp(Settings settings) throws IOException {
    Path folder = Files.createDirectories(settings.fresh("made-up-social"));
    try (Writer triples = Files.newBufferedWriter(folder.resolve("social.nt"))) {
      new SocialNetwork(folder, triples, settings.quick() ? 150 : 1500).write();
    }
    return folder;
  }

  private void write() throws IOException {
    for (String table :
        List.of(
            "Person_isLocatedIn_City",
            "City_isPartOf_Country",
            "Tag_hasType_TagClass",
            "Post_hasCreator_Person",
            "Comment_hasCreator_Person")) {
      table(table, 1, 1);
    }
    table("Person_knows_Person", 0, 20);
    table("Person_hasInterest_Tag", 1, 40);
    table("Person_likes_Post", 0, 60);
    table("Person_likes_Comment", 0, 80);
    table("Forum_hasMember_Person", 1, 10);
    table("Forum_containerOf_Post", 0, 20);
    table("Post_hasTag_Tag", 0, 1);
    table("Comment_hasTag_Tag", 0, 3);
    table("Comment_replyOf_Post", 0, 1);
    table("Comment_replyOf_Comment", 0, 1);
    for (Map.Entry<String, Integer> kind : sizes.entrySet()) {
      for (int i = 0; i < kind.getValue(); i++) {
        triples.write(
            "<%s%s/%d> <%stype> <%1$s%2$s> .\n"
                .formatted(BASE, kind.getKey(), idOf(kind.getKey(), i), Vocabulary.RDF));
      }
    }
  }

  /** Posts and comments share one space of ids. */
  private int idOf(String kind, int index) {
    return kind.equals("Comment") ? sizeOf("Post") + index : index;
  }

  private int sizeOf(String kind) {
    return requireNonNull(sizes.get(kind));
  }

  /**
   * Gives each source from {@code least} to {@code most} targets, of which the early ones are the
   * popular ones.
   */
  private void table(String name, int least, int most) throws IOException {
    String[] parts = name.split("_", -1);
    boolean mutual = parts[1].equals("knows");
    try (Writer csv = Files.newBufferedWriter(folder.resolve(name + ".csv"))) {
      for (int source = 0; source < sizeOf(parts[0]); source++) {
        int targets = mutual ? source : sizeOf(parts[2]);
        int count = targets == 0 ? 0 : least + random.nextInt(most - least + 1);
        for (int target :
            random
                .doubles(count)
                .mapToInt(share -> (int) (share * share * targets))
                .distinct()
                .toArray()) {
          int from = idOf(parts[0], source);
          int to = idOf(parts[2], target);
          csv.write(from + "," + to + "\n");
          triple(parts, from, to);
          if (mutual) {
            triple(parts, to, from);
          }
        }
      }
    }
  }

  private void triple(String[] kind, int from, int to) throws IOException {
    triples.write(
        "<" + BASE + kind[0] + "/" + from + "> <" + BASE + kind[1] + "> <" + BASE + kind[2] + "/"
            + to + "> .\n");
  }
}
