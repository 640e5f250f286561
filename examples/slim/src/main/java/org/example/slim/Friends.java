package org.example.slim;

import dev.tendril.engine.Graph;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.TendrilException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Loads people and friendships, adds some, asks in all three languages, and exports. */
public final class Friends {
  private Friends() {}

  public static void main(String[] args) {
    try (Tendril db = Tendril.open(Path.of("friends.tendril"))) {
      db.load(Arrays.stream(args).map(Path::of).toArray(Path[]::new));
      db.write(tx -> tx.addEdge("ada", "knows", "eve"));
      db.bulkLoad(loader -> loader.addEdge("eve", "knows", "finn"));

      print(db.query("V(ada).Out(knows).Count()").single());
      print(
          db.cypher("MATCH (a)-[:knows]->() WHERE a.age = 36 RETURN count(*) AS cypher").single());
      print(
          db.sparql("PREFIX : <urn:tendril:name:> SELECT (COUNT(*) AS ?sparql) { :ada :knows ?b }")
              .single());
      print(db.query("CALL pageRank().Count()").single());

      try (Graph graph = db.snapshot()) {
        for (String file : List.of("all.graphml", "all.json", "all.nt.gz", "all.ttl")) {
          try {
            print(file + ": " + graph.export().to(Path.of(file)).edges() + " edges");
          } catch (TendrilException lacksLibrary) {
            print(lacksLibrary.getMessage());
          }
        }
      }
    }
  }

  private static void print(Object line) {
    System.out.println(line);
  }
}
