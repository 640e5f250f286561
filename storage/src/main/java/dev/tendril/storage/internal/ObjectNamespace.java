package dev.tendril.storage.internal;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored objects of one kind. Each kind has names of its own, so that storing a matrix never
 * replaces a model.
 */
public enum ObjectNamespace {
  MATRICES("matrix"),
  COMPLEXES("complex"),
  MODELS("model");

  private final String kind;

  ObjectNamespace(String kind) {
    this.kind = kind;
  }

  /** Returns what one of these is called, in messages and in the store. */
  public String kind() {
    return kind;
  }

  /** Returns the names, ascending. */
  public List<String> names(Snapshot snapshot) {
    String start = key("");
    return snapshot.objectKinds().keySet().stream()
        .filter(key -> key.startsWith(start))
        .map(key -> key.substring(start.length()))
        .toList();
  }

  public boolean has(Snapshot snapshot, String name) {
    return snapshot.objectKinds().containsKey(key(name));
  }

  /** Returns an object's bytes, little-endian and read in place, or null. */
  public @Nullable ByteBuffer find(Snapshot snapshot, String name) {
    StoredObject object = snapshot.object(key(name));
    return object == null ? null : object.bytes();
  }

  /** Stores a buffer's remaining bytes, which must never change, in place of any of that name. */
  public void put(Edit edit, String name, ByteBuffer bytes) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("A " + kind + " needs a name");
    }
    edit.setObject(key(name), new StoredObject(kind, bytes));
  }

  public void put(Loader loader, String name, ByteBuffer bytes) {
    loader.setObject(key(name), new StoredObject(kind, bytes));
  }

  /** Removes an object, if there is one of that name. */
  public void remove(Edit edit, String name) {
    if (has(edit.peek(), name)) {
      edit.setObject(key(name), null);
    }
  }

  private String key(String name) {
    return kind + "/" + name;
  }
}
