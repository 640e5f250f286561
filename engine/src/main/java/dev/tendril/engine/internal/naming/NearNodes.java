package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.querylang.Spelling;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the stored nodes that are spelled most like a missing one, in bounded time. */
final class NearNodes {
  /** For how many missing nodes one query looks. */
  static final int MOST_SEARCHES = 10;

  private static final int MOST_SCANNED = 20_000;
  private static final int LONGEST_EDITED = 40;
  private static final String ALPHABET =
      "0123456789_- abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private final Snapshot snapshot;
  private final Prefixes prefixes;

  NearNodes(Snapshot snapshot, Prefixes prefixes) {
    this.snapshot = snapshot;
    this.prefixes = prefixes;
  }

  /** Returns a sentence after a space, or nothing. */
  String suggest(Node missing) {
    String labelled = missing instanceof Name ? withLabel(missing.text()) : null;
    if (labelled != null) {
      return " " + labelled + " has that label.";
    }
    String printed = prefixes.print(missing);
    List<String> candidates = oneEditAway(missing);
    for (int id = 0; id < Math.min(snapshot.nodeLimit(), MOST_SCANNED); id++) {
      if (snapshot.hasNode(id)) {
        Node node = snapshot.node(id);
        if (node instanceof Iri
            && Catalog.localName(node.text()).equals(Catalog.localName(missing.text()))) {
          return " Did you mean " + prefixes.print(node) + "?";
        }
        candidates.add(prefixes.print(node));
      }
    }
    return Spelling.suggest(printed, candidates);
  }

  private @Nullable String withLabel(String text) {
    Rows nodes =
        snapshot.values(Selection.of(snapshot.predicateId(Vocabulary.LABEL)), Direction.IN);
    for (int literal : snapshot.literalsSpelled(text)) {
      if (nodes.moveTo(literal) > 0) {
        return prefixes.print(snapshot.node(nodes.get(0)));
      }
    }
    return null;
  }

  /** A large store cannot be scanned, but its dictionary can be asked for every small slip. */
  private List<String> oneEditAway(Node missing) {
    List<String> found = new ArrayList<>();
    if (snapshot.nodeLimit() <= MOST_SCANNED) {
      return found;
    }
    String text = missing.text();
    List<String> edits = new ArrayList<>();
    for (int at = Math.max(0, text.length() - LONGEST_EDITED); at <= text.length(); at++) {
      String head = text.substring(0, at);
      String rest = text.substring(Math.min(at + 1, text.length()));
      edits.add(head + rest);
      if (!rest.isEmpty()) {
        edits.add(head + rest.charAt(0) + text.charAt(at) + rest.substring(1));
      }
      for (int i = 0; i < ALPHABET.length(); i++) {
        edits.add(head + ALPHABET.charAt(i) + rest);
        edits.add(head + ALPHABET.charAt(i) + text.substring(at));
      }
    }
    for (String edit : edits) {
      Node node = missing instanceof Iri ? new Iri(edit) : new Name(edit);
      boolean wellFormed =
          edit.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE);
      if (wellFormed && snapshot.nodeId(node) != ABSENT) {
        found.add(prefixes.print(node));
      }
    }
    return found;
  }
}
