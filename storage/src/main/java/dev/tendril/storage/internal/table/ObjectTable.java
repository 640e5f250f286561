package dev.tendril.storage.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link StoredObject}s that a segment sets. One of the kind {@link #REMOVED} only hides an
 * older one of its name.
 *
 * <p>Fields: a list of strings, with names and kinds in turn; then for each object the offset of
 * its bytes, their length, and their CRC-32C.
 */
public final class ObjectTable {
  public static final String REMOVED = "\0";
  private static final int FIELDS = 3;

  private final MappedFile file;
  private final long section;

  ObjectTable(MappedFile file, long section) {
    this.file = file;
    this.section = section;
  }

  /** Writes a table and returns its offset. */
  public static long write(FileWriter out, SortedMap<String, StoredObject> objects)
      throws IOException {
    List<String> inTurn = new ArrayList<>();
    objects.forEach((name, object) -> Collections.addAll(inTurn, name, object.kind()));
    LongList fields = new LongArrayList();
    fields.add(out.writeStrings(inTurn));
    for (StoredObject object : objects.values()) {
      fields.add(out.startSection());
      fields.add(object.bytes().remaining());
      fields.add(Integer.toUnsignedLong(object.checksum()));
      out.write(object.bytes());
    }
    return out.writeFields(fields.toLongArray());
  }

  /** Returns each object's kind by its name, in the order stored. */
  public Map<String, String> kinds() {
    List<String> inTurn = file.strings(file.field(section, 0));
    Map<String, String> kinds = new LinkedHashMap<>();
    for (int i = 0; i < inTurn.size(); i += 2) {
      kinds.put(inTurn.get(i), inTurn.get(i + 1));
    }
    return kinds;
  }

  /** Returns an object, verified, or null if there is none of that name. */
  public @Nullable StoredObject get(String name) {
    Map<String, String> kinds = kinds();
    int index = List.copyOf(kinds.keySet()).indexOf(name);
    if (index < 0) {
      return null;
    }
    int first = 1 + FIELDS * index;
    return new StoredObject(
        requireNonNull(kinds.get(name)),
        file.view(file.field(section, first), (int) file.field(section, first + 1)));
  }

  /** Returns the length of an object's bytes without reading them, or 0 if there is none. */
  public long length(String name) {
    int index = List.copyOf(kinds().keySet()).indexOf(name);
    return index < 0 ? 0 : file.field(section, 2 + FIELDS * index);
  }
}
