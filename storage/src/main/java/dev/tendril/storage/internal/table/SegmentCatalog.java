package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a store knows beside its terms and statements. Each segment has all of it, as it was then.
 *
 * <p>Fields: the next edge id, the count of blank node scopes given out, and three lists of
 * strings: prefixes and namespaces in turn, OBO id spaces, and metadata keys and values in turn.
 */
public final class SegmentCatalog {
  public static final SegmentCatalog EMPTY = new SegmentCatalog(0, 0, Prefixes.NONE, TreeMap::new);

  private final long nextEdgeId;
  private final long blankScopes;
  private final Prefixes prefixes;
  private final Supplier<SortedMap<String, String>> metadata;
  private volatile @Nullable List<String> untilChanged;

  public SegmentCatalog(
      long nextEdgeId,
      long blankScopes,
      Prefixes prefixes,
      Supplier<SortedMap<String, String>> metadata) {
    this.nextEdgeId = nextEdgeId;
    this.blankScopes = blankScopes;
    this.prefixes = prefixes;
    this.metadata = metadata;
  }

  static SegmentCatalog read(MappedFile file, long section) {
    return new SegmentCatalog(
        file.field(section, 0),
        file.field(section, 1),
        new Prefixes(
            readMap(file, file.field(section, 2)),
            new HashSet<>(file.strings(file.field(section, 3)))),
        () -> readMap(file, file.field(section, 4)));
  }

  private static SortedMap<String, String> readMap(MappedFile file, long section) {
    List<String> inTurn = file.strings(section);
    SortedMap<String, String> map = new TreeMap<>();
    for (int i = 0; i < inTurn.size(); i += 2) {
      map.put(inTurn.get(i), inTurn.get(i + 1));
    }
    return map;
  }

  /** Writes the catalog and returns its offset. */
  public long write(FileWriter out) throws IOException {
    return out.writeFields(
        nextEdgeId,
        blankScopes,
        writeMap(out, prefixes.declared()),
        out.writeStrings(prefixes.idSpaces()),
        writeMap(out, metadata()));
  }

  private static long writeMap(FileWriter out, Map<String, String> map) throws IOException {
    List<String> inTurn = new ArrayList<>();
    map.forEach((key, value) -> Collections.addAll(inTurn, key, value));
    return out.writeStrings(inTurn);
  }

  public long nextEdgeId() {
    return nextEdgeId;
  }

  public long blankScopes() {
    return blankScopes;
  }

  public Prefixes prefixes() {
    return prefixes;
  }

  /** Reads the metadata into a new map. */
  public SortedMap<String, String> metadata() {
    return metadata.get();
  }

  /** Returns the keys of metadata that begin with {@link Snapshot#UNTIL_CHANGED}. */
  public List<String> untilChanged() {
    List<String> keys = untilChanged;
    if (keys == null) {
      keys =
          metadata().keySet().stream()
              .filter(key -> key.startsWith(Snapshot.UNTIL_CHANGED))
              .toList();
      untilChanged = keys;
    }
    return keys;
  }
}
