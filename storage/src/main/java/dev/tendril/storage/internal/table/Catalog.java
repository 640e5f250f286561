package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.Prefixes;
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

/**
 * What a store knows beside its terms and statements.
 *
 * <p>Fields: the next edge id, the count of blank node scopes given out, and three lists of
 * strings: prefixes and namespaces in turn, OBO id spaces, and metadata keys and values in turn.
 */
public final class Catalog {
  private final MappedFile file;
  private final long section;

  Catalog(MappedFile file, long section) {
    this.file = file;
    this.section = section;
  }

  /** Writes a catalog and returns its offset. */
  public static long write(
      FileWriter out,
      long nextEdgeId,
      long blankScopes,
      Prefixes prefixes,
      SortedMap<String, String> metadata)
      throws IOException {
    return out.writeFields(
        nextEdgeId,
        blankScopes,
        writeMap(out, prefixes.declared()),
        out.writeStrings(prefixes.idSpaces()),
        writeMap(out, metadata));
  }

  private static long writeMap(FileWriter out, Map<String, String> map) throws IOException {
    List<String> inTurn = new ArrayList<>();
    map.forEach((key, value) -> Collections.addAll(inTurn, key, value));
    return out.writeStrings(inTurn);
  }

  public long nextEdgeId() {
    return file.field(section, 0);
  }

  public long blankScopes() {
    return file.field(section, 1);
  }

  public Prefixes readPrefixes() {
    return new Prefixes(readMap(2), new HashSet<>(file.strings(file.field(section, 3))));
  }

  public SortedMap<String, String> readMetadata() {
    return readMap(4);
  }

  private SortedMap<String, String> readMap(int field) {
    List<String> inTurn = file.strings(file.field(section, field));
    SortedMap<String, String> map = new TreeMap<>();
    for (int i = 0; i < inTurn.size(); i += 2) {
      map.put(inTurn.get(i), inTurn.get(i + 1));
    }
    return map;
  }
}
