package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Test
  void removeLabel_takesEveryStatementThatGaveIt() {
    try (Tendril db = Tendril.inMemory()) {
      db.write(
          tx -> {
            tx.addLabel("ada", "Person");
            tx.addLabel("ada", "Author");
            tx.addLabel("ben", "Person");
            tx.addStatement("ada", "labelV", Literal.of("Person"));
            tx.addStatement(
                "ada", Vocabulary.TYPE, new Iri("http://schema.org/Person"), new Iri("urn:graph"));
          });
      db.write(
          tx -> {
            tx.removeLabel("ada", "Person");
            tx.removeLabel("ada", "Unknown");
          });
      assertThat(db.snapshot().elements().labels("ada")).containsExactly("Author");
      assertThat(db.cypher("MATCH (n:Person) RETURN n").single().text("n")).contains("ben");
      assertThatThrownBy(() -> db.write(tx -> tx.removeLabel("eve", "Person")))
          .isInstanceOf(MissingNodeException.class);
    }
  }
}
