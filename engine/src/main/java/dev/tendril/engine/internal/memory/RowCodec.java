package dev.tendril.engine.internal.memory;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bytes of a spilled block: the row count, the weights, and then column after column. */
final class RowCodec {
  private enum Type {
    NULL,
    STRING,
    LONG,
    DOUBLE,
    FLOAT,
    BOOLEAN,
    INTEGER,
    DECIMAL,
    IRI,
    NAME,
    BLANK,
    LITERAL,
    EDGE,
    TRAIL,
    LIST,
    MAP
  }

  private static final Type[] TYPES = Type.values();

  private ByteBuffer out;

  private RowCodec(int capacity) {
    out = ByteBuffer.allocate(capacity);
  }

  static ByteBuffer encode(Batch batch, int[] slots) {
    int size = batch.size();
    RowCodec codec = new RowCodec(Long.BYTES * (size + 1) * (slots.length + 1));
    long[] weights = batch.weights();
    codec.room(5).putInt(size).put((byte) (weights == null ? 0 : 1));
    if (weights != null) {
      codec.longs(weights, size);
    }
    for (int slot : slots) {
      Column column = batch.column(slot);
      codec.longs(column.cells, size);
      for (int row = 0; column.values != null && row < size; row++) {
        if (column.cells[row] == Cells.COMPUTED) {
          codec.value(column.computed(row));
        }
      }
    }
    return codec.out.flip();
  }

  static Batch decode(ByteBuffer in, int[] slots, int width) {
    int size = in.getInt();
    Batch batch = Batch.blank(size, width, in.get() == 0 ? null : longs(in, size));
    for (int slot : slots) {
      long[] cells = longs(in, size);
      Object[] values = null;
      for (int row = 0; row < size; row++) {
        if (cells[row] == Cells.COMPUTED) {
          values = values == null ? new Object[size] : values;
          values[row] = read(in);
        }
      }
      batch.set(slot, new Column(cells, values));
    }
    return batch;
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out =
          ByteBuffer.allocate(Math.addExact(out.capacity() + out.capacity() / 2, bytes))
              .put(out.flip());
    }
    return out;
  }

  private void longs(long[] numbers, int count) {
    room(count * Long.BYTES).asLongBuffer().put(numbers, 0, count);
    out.position(out.position() + count * Long.BYTES);
  }

  private static long[] longs(ByteBuffer in, int count) {
    long[] numbers = new long[count];
    in.asLongBuffer().get(numbers);
    in.position(in.position() + count * Long.BYTES);
    return numbers;
  }

  @SuppressWarnings("EnumOrdinal") // The bytes do not outlive the process.
  private ByteBuffer type(Type type) {
    return room(1 + Long.BYTES).put((byte) type.ordinal());
  }

  private void value(@Nullable Object value) {
    if (value == null) {
      type(Type.NULL);
    } else if (value instanceof Long whole) {
      type(Type.LONG).putLong(whole);
    } else if (value instanceof Double real) {
      type(Type.DOUBLE).putDouble(real);
    } else if (value instanceof Float real) {
      type(Type.FLOAT).putFloat(real);
    } else if (value instanceof Boolean truth) {
      type(Type.BOOLEAN).put((byte) (truth ? 1 : 0));
    } else if (value instanceof Values.EdgeId edge) {
      type(Type.EDGE).putLong(edge.id());
    } else if (value instanceof Literal literal) {
      texts(Type.LITERAL, literal.text(), literal.datatype(), literal.language());
    } else if (value instanceof Node node) {
      texts(
          node instanceof Iri ? Type.IRI : node instanceof Name ? Type.NAME : Type.BLANK,
          node.text());
    } else if (value instanceof Values.Trail trail) {
      items(Type.TRAIL, trail.parts());
    } else if (value instanceof List<?> list) {
      items(Type.LIST, list);
    } else if (value instanceof Map<?, ?> map) {
      items(Type.MAP, map.keySet());
      map.values().forEach(this::value);
    } else {
      texts(
          value instanceof String
              ? Type.STRING
              : value instanceof BigInteger ? Type.INTEGER : Type.DECIMAL,
          value.toString());
    }
  }

  private void items(Type type, Collection<?> items) {
    type(type).putInt(items.size());
    items.forEach(this::value);
  }

  /** Characters go as they are, since UTF-8 would lose half a surrogate pair. */
  private void texts(Type type, String... texts) {
    type(type);
    for (String text : texts) {
      room(Integer.BYTES + 2 * text.length()).putInt(text.length()).asCharBuffer().put(text);
      out.position(out.position() + 2 * text.length());
    }
  }

  private static String text(ByteBuffer in) {
    char[] characters = new char[in.getInt()];
    in.asCharBuffer().get(characters);
    in.position(in.position() + 2 * characters.length);
    return new String(characters);
  }

  private static @Nullable Object read(ByteBuffer in) {
    return switch (TYPES[in.get()]) {
      case NULL -> null;
      case STRING -> text(in);
      case LONG -> (Object) in.getLong();
      case DOUBLE -> (Object) in.getDouble();
      case FLOAT -> (Object) in.getFloat();
      case BOOLEAN -> (Object) (in.get() == 1);
      case INTEGER -> new BigInteger(text(in));
      case DECIMAL -> new BigDecimal(text(in));
      case IRI -> new Iri(text(in));
      case NAME -> new Name(text(in));
      case BLANK -> new Blank(text(in));
      case LITERAL -> new Literal(text(in), text(in), text(in));
      case EDGE -> new Values.EdgeId(in.getLong());
      case TRAIL -> new Values.Trail(readItems(in));
      case LIST -> readItems(in);
      case MAP -> {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        readItems(in).forEach(key -> map.put(key, read(in)));
        yield map;
      }
    };
  }

  private static List<Object> readItems(ByteBuffer in) {
    Object[] items = new Object[in.getInt()];
    Arrays.setAll(items, unused -> read(in));
    return Arrays.asList(items);
  }
}
