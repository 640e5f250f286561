package dev.tendril.engine.internal.procedure.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.internal.procedure.Procedure;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
  @Test
  void names_differInMoreThanLetterCase() {
    assertThat(Procedures.all())
        .extracting(each -> each.name().toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates();
    for (Procedure procedure : Procedures.all()) {
      assertThat(procedure.parameters())
          .as(procedure.name())
          .extracting(each -> each.name().toLowerCase(Locale.ROOT))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void completion_offersProceduresAndTheArgumentsLeft() {
    assertThat(Completions.at("LET a = call COMMON")).containsExactly("commonAncestors");
    assertThat(Completions.at("CALL isDescendant(no")).containsExactly("node: ", "nodes: ");
    assertThat(Completions.at("CALL ancestors(nodes: V(a, 'x,)'), OF: b, "))
        .containsExactly("edges: ");
    assertThat(Completions.at("CALL matrix.scale(a: [1, 2], b")).containsExactly("by: ");
    assertThat(Completions.at("CALL topology.be")).containsExactly("topology.betti");
    assertThat(Completions.at("CALL ancestors(nodes: V(")).isEmpty();
  }
}
