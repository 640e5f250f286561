package dev.tendril.storage.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The declaration of derived data, such as a text index, which an {@link Indexer} keeps beside each
 * segment. It is an entry of the store's metadata.
 *
 * @param token a random number in the names of its files, which tells them from those of an older
 *     one
 * @param definition what the indexer needs to know, on one line
 */
public record Index(String name, long token, String kind, String definition) {
  /** How the keys of these entries begin. */
  public static final String KEY = "index/";

  public static Index create(String name, String kind, String definition) {
    return new Index(
        name, ThreadLocalRandom.current().nextLong(1_000_000_000_000L), kind, definition);
  }

  /** Returns a snapshot's indexes, by name. */
  public static List<Index> of(Snapshot snapshot) {
    List<Index> indexes = new ArrayList<>();
    for (Map.Entry<String, String> entry :
        snapshot.metadata().subMap(KEY, KEY + Character.MAX_VALUE).entrySet()) {
      String[] fields = entry.getValue().split(" ", 3);
      indexes.add(
          new Index(
              entry.getKey().substring(KEY.length()),
              Long.parseLong(fields[0]),
              fields[1],
              fields[2]));
    }
    return indexes;
  }

  /** Declares it, in place of any of its name. The commit writes the files that it lacks. */
  public void declare(Edit edit) {
    edit.setMetadata(KEY + name, token + " " + kind + " " + definition);
  }

  public void drop(Edit edit) {
    edit.setMetadata(KEY + name, null);
  }
}
