package dev.tendril.importers.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class InputTableTest extends FileCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,weight\na,b,1.5\n",
        "Source;TARGET;Weight\na;b;1,5\n",
        "src\tdst\tweight\na\tb\t1,5\n",
        "source,target,weight\na,b,\"1,5\"\n",
        "```csv\nsource,target,weight\na,b,1.5\n```\n",
        "from|to|weight\na|b|1.5\n",
        "sep=;\nsource;target;weight\na;b;1.5\n",
        "Roads, as of May,,\n\nsource,target,weight,\n,,\na,b,1.5,\n# the end\n",
        "\"source\", \"target\", weight\n \"a\" , b , 1.5\n",
        "# source,target,weight\na,b,1.5\n",
        ":START_ID,:END_ID,weight:float,x:IGNORE\na,b,1.5,z\n",
        "Source,Target,Type,Label,Weight\na,b,Directed,,1.5\n",
      })
  void load_readsATableHoweverItIsSaved(String text) {
    assertThat(files.load("t.csv", text).lines()).containsExactly("a edge b [weight=1.5]");
  }

  @Test
  void load_saysWhatItGuessed() {
    assertThat(files.load("t.csv", "Title\nsource;target;weight\na;b;1,5\n").notes())
        .contains("line 2 as the header", "';'", "decimal comma");
    assertThat(files.load("t.tsv", "id\tn\na\t1.200\nTotal\t1.200\n").notes())
        .contains("decimal point", "Line 3 looks like a row of totals");
    assertThat(files.load("t.csv", "id,n\na,1\nb,few\nc,2\n").notes())
        .contains("'n' is text, because of 'few' on line 3");
  }

  @Test
  void load_quotedCommas_areTextUntilTheMarkIsNamed() {
    String text = "id,n\na,\"1,234\"\nb,7\n";
    Sandbox.Loaded unsure = files.load("t.csv", text);
    assertThat(unsure.lines()).containsExactly("a n = '1,234'", "b n = '7'");
    assertThat(unsure.notes()).contains("'n' is text, because of its commas; --decimal , or .");
    assertThat(files.load("t.csv", text, STRICT.withDecimalMark('.')).lines())
        .containsExactly("a n = 1234", "b n = 7");
    assertThat(files.load("t.csv", text, STRICT.withDecimalMark(',')).lines())
        .containsExactly("a n = 1.234", "b n = 7");
    assertThat(
            files
                .load("t.csv", "id;n\na;1,234,567.5\nb;1,2\n", STRICT.withDecimalMark('.'))
                .lines())
        .containsExactly("a n = '1,234,567.5'", "b n = '1,2'");
  }

  @Test
  void load_typesEachColumnByAllItsCells() {
    assertThat(files.load("t.csv", "id,n,zip,ok,label\n007,1,10,TRUE,x\n7,2.5,01,false,\n").lines())
        .containsExactly(
            "007 n = 1",
            "007 ok = true",
            "007 rdfs:label = 'x'",
            "007 zip = '10'",
            "7 n = 2.5",
            "7 ok = false",
            "7 zip = '01'");
  }

  @Test
  void load_choosesThePredicateAndDirection() {
    assertThat(files.load("t.csv", "type,label,source,target,relation\nx,y,a,b,is_a\n").lines())
        .containsExactly("a rdfs:subClassOf b [rdfs:label='y', type='x']");
    assertThat(
            files
                .load("t.csv", "source,target,type,label\na,b,Undirected,p\nb,c,directed,\n")
                .lines())
        .containsExactly("a ~p b", "b edge c");
    assertThat(
            files
                .load(
                    "t.csv",
                    "source,target,type\na,b,Directed\nb,c,road\n",
                    STRICT.withUndirected(true))
                .lines())
        .containsExactly("a ~Directed b", "b ~road c");
  }

  @Test
  void load_takesIdsForIrisWhereTheyAre() {
    assertThat(
            files
                .load(
                    "t.csv",
                    "id\nGO:1\nrdfs:Class\nhttp://x/a\nurn:a:b\n<mailto:a@b>\nNote:1\nGO: away\n")
                .lines())
        .containsExactly(
            "<http://x/a>",
            "<mailto:a@b>",
            "<urn:a:b>",
            "GO:1",
            "rdfs:Class",
            "|GO: away|",
            "|Note:1|");
  }

  @Test
  void load_keepsQuotedTextAndCountsItsLines() {
    String text = "id,\"long\nnote\"\r\na,\" x,\"\"y\"\"\r\nz\"\r\n";
    assertThat(files.load("t.csv", text).lines()).containsExactly("a long note = ' x,\"y\"\r\nz'");
    files.assertRefused("t.csv", text + "b,1,2\r\n", 5, "3 cells");
    assertThat(files.load("t.tsv", "id\tnote\na\t\"Hi\" she said\nb\t5\"\n").lines())
        .containsExactly("a note = '\"Hi\" she said'", "b note = '5\"'");
  }

  @Test
  void lenient_goesOnAfterABrokenQuote() {
    String text = "source,target\na,\"b\nc,d\n\"e\",f\ng,\nh,\"i\nj,k\n";
    files.assertRefused("t.csv", text, 2, "quote");
    Sandbox.Loaded loaded = files.load("t.csv", text, LENIENT);
    assertThat(loaded.lines()).containsExactly("c edge d", "e edge f", "j edge k");
    assertThat(loaded.skippedLines()).containsExactly(2L, 5L, 6L);
  }

  @Test
  void load_asksWhereAMarkCouldSeparateThousands() {
    String text = "id;price;count\na;1,5;1.234\n";
    files.assertRefused("t.csv", text, 2, "--decimal");
    files.assertRefused("t.tsv", "id\tcount\na\t1,234\n", 2, "--decimal");
    assertThat(files.load("t.csv", text, STRICT.withDecimalMark(',')).lines())
        .containsExactly("a count = 1234", "a price = 1.5");
  }

  @Test
  void load_takesColumnsFromTheOptions() {
    files.assertRefused("t.csv", "parent,child\na,b\n", 1, "--source-column");
    ImportOptions named =
        STRICT
            .withColumn(Column.SOURCE, "Parent")
            .withColumn(Column.TARGET, "child")
            .withColumn(Column.PREDICATE, "how");
    assertThat(files.load("t.csv", "parent,child,how\na,b,p\n", named).lines())
        .containsExactly("a p b");
    assertThat(
            files
                .load("t.csv", "key,from,to\na,1,2\n", STRICT.withColumn(Column.ID, "key"))
                .lines())
        .containsExactly("a from = 1", "a to = 2");
    assertThat(
            files
                .load("t.csv", "a;b\nc;d\n", STRICT.withHeader(List.of("target", "source")))
                .lines())
        .containsExactly("b edge a", "d edge c");
  }

  @Test
  void load_refusesWhatItWouldHaveToMisread() {
    files.assertRefused("t.csv", "name,kind\nuser,id\n", 1, "No header");
    files.assertRefused("t.csv", "id,a,a\n1,2,3\n", 1, "Two columns");
    files.assertRefused("t.csv", "id,n:int\na,1.5\n", 2, "integer");
  }

  @Test
  void load_keepsNeo4jsIdGroupsApart() {
    Path people = files.write("p.csv", "nr:ID(Person),:LABEL,zip:string\n1,A;B,10\n");
    Path roles = files.write("r.csv", ":START_ID(Person),:TYPE,:END_ID(Film)\n1,IN,1\n");
    assertThatThrownBy(() -> Sandbox.load(STRICT, people, roles))
        .hasMessageContaining("--qualified-ids");
    assertThat(Sandbox.load(STRICT.withQualifiedIds(true), people, roles).lines())
        .containsExactly(
            "Person/1 IN Film/1",
            "Person/1 labels = 'A'",
            "Person/1 labels = 'B'",
            "Person/1 nr = '1'",
            "Person/1 zip = '10'");
  }

  @Test
  void records_splitWithoutTheParserAsWithIt() {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", "é", " ", ",", ",", "\n", "\r\n", "\r", "'=1", "\t", "b", "\"q,\n\"");
    for (int trial = 0; trial < 50; trial++) {
      Path file =
          files.write(
              "t.csv",
              random
                  .ints(30, 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining()));
      List<Object> quick = new ArrayList<>();
      List<Object> plain = new ArrayList<>();
      Sandbox.loadWith(
          (input, target) -> {
            try (Lines one = input.lines();
                Lines other = input.lines()) {
              new CsvRecords(input, one, ',', (line, reason) -> quick.add(line))
                  .forEach(quick::add);
              new CsvRecords(input, other, ',', (line, reason) -> plain.add(line))
                  .parseRest(plain::add);
            }
          },
          STRICT,
          file);
      assertThat(quick).as("trial %d", trial).isNotEmpty().isEqualTo(plain);
    }
  }
}
