package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.effect.RdfEdit;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * One change of a transaction, in a form that can wait in a file.
 *
 * @param terms subject, predicate, object and graph; the graphs to clear; or a prefix and its
 *     namespace. Null is the default graph, or no namespace.
 */
record RdfChange(Kind kind, List<@Nullable Term> terms) {
  enum Kind {
    ADD,
    REMOVE,
    CLEAR,
    SET_NAMESPACE,
    CLEAR_NAMESPACES
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  static RdfChange of(Kind kind, @Nullable Value... values) {
    List<@Nullable Term> terms = new ArrayList<>(values.length);
    for (Value value : values) {
      terms.add(value == null ? null : RdfValues.toTerm(value));
    }
    return new RdfChange(kind, terms);
  }

  static RdfChange ofNamespace(String prefix, @Nullable String namespace) {
    return new RdfChange(
        Kind.SET_NAMESPACE,
        Arrays.asList(Literal.of(prefix), namespace == null ? null : Literal.of(namespace)));
  }

  void applyTo(RdfEdit edit) {
    switch (kind) {
      case ADD -> edit.add((Node) term(0), (Node) term(1), term(2), (Node) terms.get(3));
      case REMOVE -> edit.remove(term(0), term(1), term(2), graphs(terms.subList(3, 4)));
      case CLEAR -> edit.remove(null, null, null, graphs(terms));
      case SET_NAMESPACE -> edit.setNamespace(term(0).text(), namespace());
      case CLEAR_NAMESPACES -> edit.clearNamespaces();
    }
  }

  /** Makes the change, if it is one of namespaces, in a map of them. */
  void applyTo(Map<String, String> namespaces) {
    if (kind == Kind.CLEAR_NAMESPACES) {
      namespaces.clear();
    } else if (kind == Kind.SET_NAMESPACE) {
      namespaces.compute(term(0).text(), (prefix, old) -> namespace());
    }
  }

  private Term term(int index) {
    return requireNonNull(terms.get(index));
  }

  private @Nullable String namespace() {
    return terms.get(1) == null ? null : term(1).text();
  }

  private static Graphs graphs(List<@Nullable Term> names) {
    return RdfValues.graphsOf(
        names.stream()
            .map(name -> name == null ? null : RdfValues.toResource((Node) name))
            .toArray(Resource[]::new));
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(KINDS.indexOf(kind));
    out.writeInt(terms.size());
    for (Term term : terms) {
      byte[] key = term == null ? new byte[0] : TermKeys.encode(term);
      out.writeInt(key.length);
      out.write(key);
    }
  }

  static RdfChange read(DataInput in) throws IOException {
    Kind kind = KINDS.get(in.readByte());
    List<@Nullable Term> terms = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      byte[] key = new byte[in.readInt()];
      in.readFully(key);
      terms.add(key.length == 0 ? null : TermKeys.decode(key, 0, key.length));
    }
    return new RdfChange(kind, terms);
  }
}
