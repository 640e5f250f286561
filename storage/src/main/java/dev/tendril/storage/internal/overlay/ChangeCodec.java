package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.table.EdgeEntry;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes as bytes: a code, then the fields in order. Numbers are varints. A term is the length of
 * its {@link TermKeys} key and the key; a string is a plain literal; null has length 0.
 */
public final class ChangeCodec {
  private static final int ADD_NODE = 1;
  private static final int ADD_PREDICATE = 2;
  private static final int ADD_GRAPH = 3;
  private static final int REMOVE_NODE = 4;
  private static final int PUT_EDGE = 5;
  private static final int REMOVE_EDGE = 6;
  private static final int ADD_VALUE = 7;
  private static final int REMOVE_VALUE = 8;
  private static final int SET_EDGE_PROPERTY = 9;
  private static final int SET_PREFIX = 10;
  private static final int SET_METADATA = 11;
  private static final int SET_OBJECT = 12;

  private ChangeCodec() {}

  /** Returns a change's bytes. */
  public static byte[] encode(Change change) {
    // Unlike ByteArrayOutputStream, it takes no lock for each write.
    FastByteArrayOutputStream out = new FastByteArrayOutputStream(64);
    if (change instanceof Change.PutEdge put) {
      EdgeEntry e = put.edge();
      write(out, PUT_EDGE, e.id(), e.source(), e.predicate(), e.target(), e.graph(), e.flags());
    } else if (change instanceof Change.RemoveEdge remove) {
      write(out, REMOVE_EDGE, remove.edge());
    } else if (change instanceof Change.SetValue set) {
      int code = set.present() ? ADD_VALUE : REMOVE_VALUE;
      write(out, code, set.source(), set.predicate(), set.graph());
      writeTerm(out, set.value());
    } else if (change instanceof Change.SetEdgeProperty set) {
      write(out, SET_EDGE_PROPERTY, set.edge(), set.key());
      writeTerm(out, set.value());
    } else if (change instanceof Change.AddNode add) {
      write(out, ADD_NODE);
      writeTerm(out, add.node());
    } else if (change instanceof Change.RemoveNode remove) {
      write(out, REMOVE_NODE, remove.node());
    } else if (change instanceof Change.AddPredicate add) {
      write(out, ADD_PREDICATE);
      writeTerm(out, add.predicate());
    } else if (change instanceof Change.AddGraph add) {
      write(out, ADD_GRAPH);
      writeTerm(out, add.graph());
    } else if (change instanceof Change.SetObject set) {
      writeObject(out, set.name(), set.object());
    } else if (change instanceof Change.SetPrefix set) {
      writeSetting(out, SET_PREFIX, set.prefix(), set.namespace());
    } else {
      Change.SetMetadata set = (Change.SetMetadata) change;
      writeSetting(out, SET_METADATA, set.key(), set.value());
    }
    return out.toByteArray();
  }

  private static void writeObject(
      FastByteArrayOutputStream out, String name, @Nullable StoredObject object) {
    writeSetting(out, SET_OBJECT, name, object == null ? null : object.kind());
    if (object != null) {
      byte[] bytes = new byte[object.bytes().remaining()];
      object.bytes().get(bytes);
      write(out, bytes.length);
      out.write(bytes, 0, bytes.length);
    }
  }

  private static void writeSetting(
      FastByteArrayOutputStream out, int code, String key, @Nullable String value) {
    write(out, code);
    writeTerm(out, Literal.of(key));
    writeTerm(out, value == null ? null : Literal.of(value));
  }

  private static void writeTerm(FastByteArrayOutputStream out, @Nullable Term term) {
    byte[] key = term == null ? new byte[0] : TermKeys.encode(term);
    write(out, key.length);
    out.write(key, 0, key.length);
  }

  private static void write(FastByteArrayOutputStream out, long... numbers) {
    for (long number : numbers) {
      long rest = number;
      for (; rest >= 0x80; rest >>>= 7) {
        out.write((byte) (rest | 0x80));
      }
      out.write((byte) rest);
    }
  }

  /** Hands on each change of a commit. */
  public static void decode(byte[] commit, Consumer<Change> consumer) {
    for (ByteBuffer in = ByteBuffer.wrap(commit); in.hasRemaining(); ) {
      consumer.accept(readChange(in));
    }
  }

  private static Change readChange(ByteBuffer in) {
    int code = readInt(in);
    return switch (code) {
      case ADD_NODE -> new Change.AddNode(readNode(in));
      case ADD_PREDICATE -> new Change.AddPredicate(readNode(in));
      case ADD_GRAPH -> new Change.AddGraph(readNode(in));
      case REMOVE_NODE -> new Change.RemoveNode(readInt(in));
      case PUT_EDGE ->
          new Change.PutEdge(
              new EdgeEntry(
                  readLong(in), readInt(in), readInt(in), readInt(in), readInt(in), readInt(in)));
      case REMOVE_EDGE -> new Change.RemoveEdge(readLong(in));
      case ADD_VALUE, REMOVE_VALUE ->
          new Change.SetValue(
              readInt(in),
              readInt(in),
              readInt(in),
              (Literal) requireNonNull(readTerm(in)),
              code == ADD_VALUE);
      case SET_EDGE_PROPERTY ->
          new Change.SetEdgeProperty(readLong(in), readInt(in), (Literal) readTerm(in));
      case SET_PREFIX -> new Change.SetPrefix(requireNonNull(readText(in)), readText(in));
      case SET_METADATA -> new Change.SetMetadata(requireNonNull(readText(in)), readText(in));
      case SET_OBJECT -> new Change.SetObject(requireNonNull(readText(in)), readObject(in));
      default -> throw new IllegalArgumentException("Unknown kind of change " + code);
    };
  }

  private static @Nullable StoredObject readObject(ByteBuffer in) {
    String kind = readText(in);
    return kind == null ? null : new StoredObject(kind, ByteBuffer.wrap(readBytes(in)));
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[readInt(in)];
    in.get(bytes);
    return bytes;
  }

  private static Node readNode(ByteBuffer in) {
    return (Node) requireNonNull(readTerm(in));
  }

  private static @Nullable String readText(ByteBuffer in) {
    Term term = readTerm(in);
    return term == null ? null : term.text();
  }

  private static @Nullable Term readTerm(ByteBuffer in) {
    byte[] key = readBytes(in);
    return key.length == 0 ? null : TermKeys.decode(key, 0, key.length);
  }

  private static int readInt(ByteBuffer in) {
    return (int) readLong(in);
  }

  private static long readLong(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = in.get();
      value |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }
}
