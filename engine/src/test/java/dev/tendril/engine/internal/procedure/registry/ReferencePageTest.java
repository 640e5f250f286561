package dev.tendril.engine.internal.procedure.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Holds docs/procedures.md to the declarations. {@code -Dtendril.updateDocs} rewrites it. */
class ReferencePageTest {
  private static final String INTRODUCTION =
      """
      # Procedures

      <!-- Generated from the declarations. To rewrite it: mvn -pl engine -am test -Dquick \
      -Dtest=ReferencePageTest -Dsurefire.failIfNoSpecifiedTests=false -Dtendril.updateDocs -->

      `CALL name(argument: value, …)` yields a table, which takes any further step. In the headings, `x?` may be left out,
      `x: 1` has that default, and `…` stands for the arguments that a whole section shares.
      [algorithms.md](algorithms.md) has examples, costs, and the rules for weights, loops and bad input.
      """;

  @Test
  void page_isWhatTheDeclarationsGive() throws IOException {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    Map<List<Parameter<?>>, String> described = new HashMap<>();
    for (Procedures.Family family : Procedures.families()) {
      describe(family, described, page);
    }
    Path file = Path.of(System.getProperty("tendril.root"), "docs", "procedures.md");
    if (System.getProperty("tendril.updateDocs") != null) {
      Files.writeString(file, page);
    }
    assertThat(Files.readString(file))
        .as("docs/procedures.md; -Dtendril.updateDocs rewrites it")
        .isEqualTo(page.toString());
  }

  private static void describe(
      Procedures.Family family, Map<List<Parameter<?>>, String> described, StringBuilder page) {
    List<Procedure> procedures = family.procedures().get();
    List<Parameter<?>> shared = new ArrayList<>(procedures.get(0).parameters());
    procedures.forEach(procedure -> shared.retainAll(procedure.parameters()));
    page.append("\n## ").append(family.title()).append('\n');
    if (!family.introduction().isEmpty()) {
      page.append('\n').append(family.introduction()).append('\n');
    }
    String earlier = described.putIfAbsent(shared, family.title());
    if (earlier == null) {
      table(shared, page);
    } else if (!shared.isEmpty()) {
      page.append(
          "\nThese share the arguments of [%s](#%s).\n"
              .formatted(earlier, earlier.toLowerCase(Locale.ROOT).replace(' ', '-')));
    }
    for (Procedure procedure : procedures) {
      List<Parameter<?>> own = new ArrayList<>(procedure.parameters());
      StringJoiner signature = new StringJoiner(", ");
      own.removeAll(shared);
      own.forEach(parameter -> signature.add(parameter.toString()));
      if (!shared.isEmpty()) {
        signature.add("…");
      }
      page.append(
          "\n### `%s(%s)`\n\n%s Columns: `%s`.\n"
              .formatted(
                  procedure.name(),
                  signature,
                  procedure.help(),
                  procedure.columnNames().replace(", ", "`, `")));
      table(own, page);
    }
  }

  private static void table(List<Parameter<?>> parameters, StringBuilder page) {
    if (!parameters.isEmpty()) {
      page.append("\n| Argument | Takes | Means |\n|---|---|---|\n");
    }
    for (Parameter<?> parameter : parameters) {
      page.append(
          "| `%s` | %s | %s |\n"
              .formatted(parameter, parameter.type(), parameter.help().replace("|", "\\|")));
    }
  }
}
