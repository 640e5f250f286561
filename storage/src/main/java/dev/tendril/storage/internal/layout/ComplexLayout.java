package dev.tendril.storage.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.Limits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * A stored simplicial complex: some simplices, all of whose faces belong to it too.
 *
 * @param simplices for each its number of vertices, and then those
 * @param names what each vertex stands for; with none, vertex 7 is the name {@code 7}
 */
public record ComplexLayout(IntList simplices, List<Node> names) {
  private static final byte NAME = 0;
  private static final byte IRI = 1;
  private static final byte BLANK = 2;

  public static ComplexLayout of(ByteBuffer bytes) {
    int[] simplices = new int[bytes.getInt()];
    int nameCount = bytes.getInt();
    bytes.asIntBuffer().get(simplices);
    bytes.position(bytes.position() + simplices.length * Integer.BYTES);
    List<Node> names = new ArrayList<>();
    while (names.size() < nameCount) {
      byte kind = bytes.get();
      byte[] spelling = new byte[bytes.getInt()];
      bytes.get(spelling);
      String text = new String(spelling, UTF_8);
      names.add(kind == NAME ? new Name(text) : kind == IRI ? new Iri(text) : new Blank(text));
    }
    return new ComplexLayout(IntArrayList.wrap(simplices), names);
  }

  public ByteBuffer toBytes() {
    List<byte[]> spellings = names.stream().map(name -> name.text().getBytes(UTF_8)).toList();
    long length =
        (2L + simplices.size()) * Integer.BYTES
            + spellings.stream().mapToLong(text -> 1L + Integer.BYTES + text.length).sum();
    if (length > Limits.OBJECT_BYTES) {
      throw new StoreException("A stored complex holds at most 1 GiB, and this one is larger.");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(simplices.size()).putInt(names.size());
    simplices.forEach((int word) -> bytes.putInt(word));
    for (int i = 0; i < names.size(); i++) {
      bytes.put(names.get(i) instanceof Name ? NAME : names.get(i) instanceof Iri ? IRI : BLANK);
      bytes.putInt(spellings.get(i).length).put(spellings.get(i));
    }
    return bytes.flip();
  }
}
