package org.example;

import static dev.tendril.engine.PropertyPath.oneOrMore;

import dev.tendril.engine.Graph;
import dev.tendril.engine.Query;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import java.nio.file.Path;

/** Keeps an ontology in a store, and lists the kinds of the term with some label. */
public final class Kinds {
  private Kinds() {}

  public static void main(String[] args) {
    if (args.length != 2) {
      System.err.println("Give an ontology file and the label of one of its terms.");
      System.exit(2);
    }
    try (Tendril db = Tendril.open(Path.of("kinds.tendril"))) {
      db.load(Path.of(args[0]));
      try (Graph graph = db.snapshot()) {
        Query kinds = graph.v().has("label", args[1]).in(oneOrMore("is_a"));
        for (Row row : kinds.select("label").run().toList()) {
          System.out.println(row.text("node") + " " + row.text("label"));
        }
        System.out.println(kinds.count() + " kinds");
      }
    }
  }
}
