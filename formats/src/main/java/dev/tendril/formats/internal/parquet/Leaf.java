package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.InputLimits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A column at the end of a path through a file's schema.
 *
 * @param name the path with dots, without the levels that only wrap a list or a map
 * @param memberLevel the definition level from which a list has a member, which may yet be null
 * @param isParallel whether it is one of several lists whose members belong together by their place
 */
record Leaf(
    String name,
    SchemaElement element,
    ColumnDescriptor descriptor,
    int memberLevel,
    boolean isParallel) {
  /** A group whose children are still to come. */
  private static final class Level {
    String name = "";
    int definition;
    int repetition;
    int memberLevel;
    boolean isParallel;
    int childrenLeft;

    /** Whether its child is a wrapper without a name of its own. */
    boolean hidesChild;
  }

  /** Takes the schema's elements, which are listed depth first. */
  static List<Leaf> of(List<SchemaElement> schema) {
    List<Leaf> leaves = new ArrayList<>();
    Level root = new Level();
    root.childrenLeft = schema.get(0).getNum_children();
    Deque<Level> open = new ArrayDeque<>(List.of(root));
    for (SchemaElement element : schema.subList(1, schema.size())) {
      while (open.element().childrenLeft == 0) {
        open.pop();
      }
      if (open.size() > InputLimits.NESTING) {
        throw new BadRecord(InputLimits.TOO_DEEP);
      }
      Level level = below(open.element(), element);
      if (element.getNum_children() > 0) {
        open.push(level);
      } else if (element.isSetType()) {
        PrimitiveType type =
            new PrimitiveType(
                Repetition.OPTIONAL, typeName(element), element.getType_length(), level.name);
        ColumnDescriptor descriptor =
            new ColumnDescriptor(
                new String[] {level.name}, type, level.repetition, level.definition);
        leaves.add(new Leaf(level.name, element, descriptor, level.memberLevel, level.isParallel));
      }
    }
    return leaves;
  }

  private static Level below(Level parent, SchemaElement element) {
    parent.childrenLeft--;
    boolean repeats = element.getRepetition_type() == FieldRepetitionType.REPEATED;
    Level level = new Level();
    level.name =
        parent.hidesChild
            ? parent.name
            : (parent.name.isEmpty() ? "" : parent.name + ".") + element.getName();
    level.definition =
        parent.definition + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
    level.repetition = parent.repetition + (repeats ? 1 : 0);
    level.memberLevel = repeats ? level.definition : parent.memberLevel;
    level.childrenLeft = element.getNum_children();
    level.isParallel = parent.isParallel || (level.repetition > 0 && level.childrenLeft > 1);
    ConvertedType kind = element.getConverted_type();
    level.hidesChild =
        level.childrenLeft == 1
            && (kind == ConvertedType.LIST
                || kind == ConvertedType.MAP
                || (parent.hidesChild && repeats));
    return level;
  }

  private static PrimitiveTypeName typeName(SchemaElement element) {
    String name = element.getType().name();
    return name.equals("BYTE_ARRAY") ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(name);
  }

  boolean isList() {
    return descriptor.getMaxRepetitionLevel() > 0;
  }
}
