package dev.tendril.importers.internal.json;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Turns the fields of a JSON object into attributes, the same way for every dialect. */
final class JsonAttributes {
  private JsonAttributes() {}

  /** Returns an id as text, whatever its type. */
  static String name(Object id) {
    return id instanceof String text ? text : Json.print(id);
  }

  /** Moves the fields of an inner object, such as {@code properties}, up beside the others. */
  static void lift(Map<String, Object> fields, String inner) {
    if (fields.get(inner) instanceof Map<?, ?> map && !map.containsKey("@value")) {
      fields.putAll(Json.object(fields.remove(inner)));
    }
  }

  /** Nested objects give dotted names. Only a node can have several values of one name. */
  static List<Attribute> of(Map<String, Object> fields, boolean severalValues) {
    List<Attribute> attributes = new ArrayList<>(fields.size());
    flatten(
        "",
        fields,
        (name, value) ->
            values(value, name, severalValues)
                .forEach(each -> attributes.add(new Attribute(name, each))));
    return attributes;
  }

  /** Visits the fields that are no objects themselves, by their dotted names. */
  static void flatten(String start, Map<String, Object> fields, BiConsumer<String, Object> leaf) {
    fields.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> map && !map.isEmpty() && !map.containsKey("@value")) {
            flatten(start + name + ".", Json.object(map), leaf);
          } else {
            leaf.accept(start.isEmpty() ? name : start + name, value);
          }
        });
  }

  static List<PropertyValue> values(Object value, String name, boolean several) {
    return several && value instanceof List<?> list && isSetOfValues(list)
        ? list.stream().map(each -> value(each, name)).toList()
        : List.of(value(value, name));
  }

  /** Other lists, such as a position, depend on their order and stay whole. */
  private static boolean isSetOfValues(List<?> list) {
    return !list.isEmpty()
        && new HashSet<>(list).size() == list.size()
        && list.stream()
            .allMatch(
                each ->
                    each instanceof String
                        || (each instanceof Map<?, ?> map && map.containsKey("@value")));
  }

  static PropertyValue value(Object value, String name) {
    if (value instanceof Json.Numeral number) {
      return Numbers.require(number.text(), name);
    }
    if (value instanceof Map<?, ?> map && map.get("@value") instanceof String text) {
      Object language = map.get("@language");
      Object datatype = map.get("@type") == null ? Vocabulary.STRING : map.get("@type");
      ValueType type = ValueType.named(language != null ? "@" + language : "<" + datatype + ">");
      if (type == null) {
        throw new BadRecord(
            "The @language or @type of " + BadRecord.quote(name) + " is malformed.");
      }
      return type.parse(text, name);
    }
    if (value instanceof Boolean truth) {
      return PropertyValue.of(Literal.of(truth));
    }
    return PropertyValue.of(
        value instanceof String text
            ? Literal.of(text)
            : Literal.typed(Json.print(value), Attribute.JSON));
  }
}
