package dev.tendril.querylang.traversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.internal.ScriptReader;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  private static SyntaxException fault(String text) {
    return catchThrowableOfType(SyntaxException.class, () -> ScriptReader.read(text));
  }

  private static TraversalStep firstStep(String text) {
    return ScriptReader.read(text).query().steps().get(0);
  }

  private static String shape(PathExpression path) {
    if (path instanceof PathExpression.Link link) {
      return ((Operand.Word) link.predicate()).text();
    }
    if (path instanceof PathExpression.Inverse inverse) {
      return "inverse(" + shape(inverse.path()) + ")";
    }
    if (path instanceof PathExpression.Repeat repeat) {
      return "repeat(" + shape(repeat.path()) + " " + repeat.min() + ")";
    }
    if (path instanceof PathExpression.AnyBut others) {
      return "not" + others.predicates().size();
    }
    boolean sequence = path instanceof PathExpression.Sequence;
    List<PathExpression> parts =
        sequence
            ? ((PathExpression.Sequence) path).parts()
            : ((PathExpression.Choice) path).options();
    return parts.stream()
        .map(ScriptTest::shape)
        .collect(Collectors.joining(" ", sequence ? "then(" : "or(", ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a|b/c; or(a then(b c))",
        "^a/b; then(inverse(a) b)",
        "^a+; inverse(repeat(a 1))",
        "!a*; repeat(not1 0)",
        "!(a|b|^c); or(not2 inverse(not1))",
        "(in|count){2,}; repeat(or(in count) 2)"
      })
  void path_hasSparqlPrecedence(String path, String expected) {
    assertThat(shape(((TraversalStep.Follow) firstStep("V().Out(" + path + ")")).path()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"of:GO:1", "of: GO:1", "of :GO:1", "of : GO:1"})
  void argument_endsAtItsFirstColon(String argument) {
    TraversalSource.Call call =
        (TraversalSource.Call)
            ScriptReader.read("CALL a.call(x:[ex:a], " + argument + ")").query().source();
    assertThat(call.procedure()).isEqualTo("a.call");
    assertThat(call.arguments())
        .extracting(TraversalSource.Argument::name)
        .containsExactly("x", "of");
    assertThat(call.arguments().get(1).value())
        .extracting("prefix", "local")
        .containsExactly("GO", "1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"age", "(age)", "age+", "ex:age", "<http://e/age>", "'a b'", "not", "$p", "a{2}"})
  void less_afterAPathIsAnOperator(String path) {
    assertThat(ScriptReader.read("V().Has(" + path + "<3).Has(b>5)").query().steps())
        .extracting("relation")
        .containsExactly(ComparisonOperator.LESS, ComparisonOperator.GREATER);
  }

  @Test
  void string_keepsUnknownEscapes() {
    assertThat(
            ((TraversalStep.Has) firstStep("V().Has(a, 'it\\'s\\t\\u00e9\\U0001F408\\d\\\\')"))
                .target())
        .extracting("text")
        .isEqualTo("it's\té🐈\\d\\");
  }

  @Test
  void fault_hasLineColumnAndCaret() {
    SyntaxException fault = fault("# 🐈\r\nV('🐈')\t.Outt(a)\n.Count()");
    assertThat(fault.position().annotate(fault.getMessage()))
        .isEqualTo(
            "line 2, column 9: Unknown step 'Outt'. Did you mean Out?\n  V('🐈') .Outt(a)\n          ^");
  }

  @Test
  void nesting_isRefusedOnePastTheLimit() {
    IntFunction<String> nested =
        depth -> "V().And(".repeat(depth - 1) + "V()" + ")".repeat(depth - 1);
    assertThat(ScriptReader.read(nested.apply(Nesting.MAX_DEPTH)).query().steps()).hasSize(1);
    assertThat(fault(nested.apply(Nesting.MAX_DEPTH + 1))).hasMessageContaining("64 deep");
    assertThat(fault("CALL f(a: " + "[".repeat(1_000_000))).hasMessageContaining("64 deep");
  }

  @Test
  void deepBrackets_whereTheGrammarMustLookAhead() {
    String open = "(".repeat(60);
    String close = ")".repeat(60);
    assertThat(
            firstStep(
                "V().Where(" + open + "a" + close + " = 1 AND " + open + "b = 2" + close + ")"))
        .isInstanceOf(TraversalStep.Where.class);
    assertThat(
            ((TraversalStep.Where) firstStep("V().Where(" + "NOT ".repeat(5001) + "not = 1)"))
                .test())
        .isInstanceOf(Criterion.Not.class);
  }

  @Test
  void mutatedQueries_parseOrFailWithAPosition() {
    String query =
        "PREFIX e: <http://e/> LET a = CALL f.g(x: [1, 'b'@en], y: p|q); EXPLAIN a.Has(^e:p{1,2}/!q < \"1\"^^e:t).Where(NOT (a = $b))";
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
      int at = random.nextInt(query.length());
      String mutated =
          query.substring(0, at)
              + query.charAt(random.nextInt(query.length()))
              + query.substring(Math.min(query.length(), at + random.nextInt(6)));
      try {
        ScriptReader.read(mutated);
      } catch (SyntaxException e) {
        refused++;
        assertThat(e.position().annotate(e.getMessage()))
            .as(mutated)
            .startsWith("line 1, column ")
            .endsWith("^");
      }
    }
    assertThat(refused).isBetween(500, 1999);
  }
}
