package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.layout.ComplexLayout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads a Wavefront OBJ mesh as a stored complex, and its sides as edges. Polygons are split as
 * fans.
 */
public final class ObjReader {
  private static final Set<String> WITHOUT_SHAPE =
      Set.of(
          "vt", "vn", "vp", "p", "g", "o", "s", "mg", "mtllib", "usemtl", "maplib", "usemap",
          "lod");

  private final Input input;
  private final Target target;
  private final Lines lines;

  private final LongOpenHashSet sides = new LongOpenHashSet();
  private final StringBuilder continued = new StringBuilder();
  private final IntArrayList simplices = new IntArrayList();
  private int vertices;

  private ObjReader(Input input, Target target, Lines lines) {
    this.lines = lines;
    this.input = input;
    this.target = target;
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      ObjReader reader = new ObjReader(input, target, lines);
      lines.forEach(reader::line);
      if (!reader.continued.isEmpty()) {
        input.reject(lines.number(), "The last line is continued, and nothing follows it.");
      }
      ObjectNamespace.COMPLEXES.put(
          target.loader(), input.stem(), new ComplexLayout(reader.simplices, List.of()).toBytes());
    }
    input.note(
        "Stored as the complex '%s' and its sides; positions, textures and normals are not kept."
            .formatted(input.stem()));
  }

  private void line(String text) {
    int comment = text.indexOf('#');
    String line = (comment < 0 ? text : text.substring(0, comment)).strip();
    if (continued.length() + line.length() > InputLimits.TEXT) {
      throw input.error(lines.number(), InputLimits.TOO_LONG);
    }
    if (line.endsWith("\\")) {
      continued.append(line, 0, line.length() - 1).append(' ');
      return;
    }
    List<String> words = Fields.split(continued + line, Fields.SPACES);
    continued.setLength(0);
    if (words.isEmpty()) {
      return;
    }
    String keyword = words.remove(0).toLowerCase(Locale.ROOT);
    switch (keyword) {
      case "v" -> vertex(words);
      case "f", "fo" -> shape(corners(words, 3), true);
      case "l" -> shape(corners(words, 2), false);
      default -> {
        if (!keyword.matches("[a-z][a-z_0-9]*")) {
          throw new BadRecord(
              "Expected a keyword such as v or f, found " + BadRecord.quote(keyword) + ".");
        }
        if (!WITHOUT_SHAPE.contains(keyword)) {
          input.tally("Lines of the kind " + BadRecord.quote(keyword) + " left out");
        }
      }
    }
  }

  /** A bad vertex still takes its number, or all later faces would shift. */
  private void vertex(List<String> coordinates) {
    target.node(++vertices);
    simplex(vertices);
    if (coordinates.size() < 2) {
      throw new BadRecord("The vertex lacks coordinates.");
    }
    coordinates.forEach(
        coordinate -> Numbers.require(coordinate.replace(',', '.'), "a coordinate"));
  }

  private int[] corners(List<String> words, int least) {
    if (words.size() < least) {
      throw new BadRecord("Expected at least " + least + " corners, found " + words.size() + ".");
    }
    return words.stream().mapToInt(this::corner).toArray();
  }

  /** Reads v, v/vt, v//vn or v/vt/vn. A negative index counts back from the last vertex. */
  private int corner(String word) {
    int slash = word.indexOf('/');
    String digits = slash < 0 ? word : word.substring(0, slash);
    long index = Numbers.isInteger(digits) && digits.length() < 18 ? Long.parseLong(digits) : 0;
    if (index == 0 || Math.abs(index) > vertices) {
      throw new BadRecord(
          "The corner %s is none of the %d vertices so far."
              .formatted(BadRecord.quote(word), vertices));
    }
    return (int) (index < 0 ? vertices + 1 + index : index);
  }

  private void shape(int[] corners, boolean isFace) {
    for (int i = 1; i < corners.length; i++) {
      side(corners[i - 1], corners[i]);
      if (isFace) {
        side(corners[0], corners[i]);
      }
      if (!isFace) {
        simplex(corners[i - 1], corners[i]);
      } else if (i > 1) {
        simplex(corners[0], corners[i - 1], corners[i]);
      }
    }
  }

  private void simplex(int... corners) {
    simplices.add(corners.length);
    simplices.addElements(simplices.size(), corners);
  }

  private void side(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low != high && sides.add(((long) low << Integer.SIZE) | high)) {
      target.edge(target.node(low), target.edgeLabel(null), target.node(high), DEFAULT_GRAPH, true);
    }
  }
}
