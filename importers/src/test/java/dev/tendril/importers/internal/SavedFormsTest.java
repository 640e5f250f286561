package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.BadInputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A sample of every format, saved again in the ways that people and programs save files. */
final class SavedFormsTest extends FileCase {
  private static final String TRIPLE =
      "<http://x/a> <http://x/p> \"Zoë\" .\n<http://x/a> <http://x/q> <http://x/b> .\n";

  static Stream<Arguments> samples() {
    return Stream.of(
        Arguments.of("nt", TRIPLE),
        Arguments.of("nq", TRIPLE.replace(" .", " <http://x/g> .")),
        Arguments.of("ttl", "@prefix x: <http://x/> .\n# note\nx:a x:p \"Zoë\" ;\n x:q x:b .\n"),
        Arguments.of("trig", "@prefix x: <http://x/> .\nx:g {\n x:a x:p \"Zoë\" }\n"),
        Arguments.of(
            "rdf",
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="http://x/">
            <rdf:Description rdf:about="http://x/a" x:p="Zoë"/></rdf:RDF>
            """),
        Arguments.of("jsonld", "{\"@id\": \"http://x/a\",\n \"http://x/p\": \"Zoë\"}\n"),
        Arguments.of("obo", "format-version: 1.4\n\n[Term]\nid: X:1\nname: Zoë\nis_a: X:2\n"),
        Arguments.of(
            "json", "{\"graphs\": [{\"nodes\":\n [{\"id\": \"X:1\", \"lbl\": \"Zoë\"}]}]}\n"),
        Arguments.of(
            "gaf",
            "!gaf-version: 2.2\nDB\tG1\tZoë\tenables\tGO:1\tR:1\tIDA\t\tF\t\t\tprotein\ttaxon:1\t20200101\tDB\n"),
        Arguments.of("csv", "source,target,weight\nZoë,b,1.5\nb,c,2\n"),
        Arguments.of("tsv", "id\tname\na\tZoë\n"),
        Arguments.of(
            "graphml",
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml><graph edgedefault="directed">
            <node id="Zoë"/><edge source="Zoë" target="Zoë"/></graph></graphml>
            """),
        Arguments.of("dot", "// note\ndigraph {\n Zoë -> b // note\n b -> c\n}\n"),
        Arguments.of("gml", "# note\ngraph [\n node [ id 1 label \"Zoë\" ]\n]\n"),
        Arguments.of("json", "{\"nodes\": [{\"id\": \"Zoë\"}],\n \"links\": []}\n"),
        Arguments.of(
            "gexf",
            "<gexf>\n<graph defaultedgetype=\"directed\"><nodes>\n<node id=\"a\" label=\"Zoë\"/></nodes>\n<edges><edge source=\"a\" target=\"a\" weight=\"2\"/></edges></graph></gexf>\n"),
        Arguments.of("net", "*Vertices 2\n1 \"Zoë\" 0.1 0.2\n*Arcs\n1 2 0.5\n*Matrix\n0 1\n0 0\n"),
        Arguments.of("sif", "Zoë pp b c\nb pd c\n"),
        Arguments.of("tgf", "1 Zoë\n2 b\n#\n1 2\n"),
        Arguments.of("lgl", "# Zoë\nb 2\n# b\nc 1\n"),
        Arguments.of(
            "cyjs",
            "{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"Zoë\"}}],\n\"edges\": [{\"data\": {\"source\": \"Zoë\", \"target\": \"b\"}}]}}\n"),
        Arguments.of(
            "jsonl", "{\"id\": \"Zoë\", \"n\": [1, 2]}\n{\"id\": \"b\", \"on\": \"2020-01-05\"}\n"),
        Arguments.of("hpoa", "database_id\tdisease_name\tqualifier\thpo_id\nOMIM:1\tZoë\t\tHP:1\n"),
        Arguments.of("gpad", "!gpad-version: 2.0\nDB:Zoë\t\tRO:1\tGO:1\tR:1\tECO:1\n"),
        Arguments.of("edges", "# note\n1 2\nZoë b 1.5\n"),
        Arguments.of("graph", "true true false\nZoë\na -- b 2\n"),
        Arguments.of(
            "mtx", "%%MatrixMarket matrix coordinate real general\n% Zoë\n2 2 1\n1 2 0.5\n"),
        Arguments.of("obj", "# Zoë\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void load_givesTheSameGraphInEveryForm(String extension, String text) {
    String name = "sample." + extension;
    List<String> expected = files.load(name, text).lines();
    assertThat(expected).isNotEmpty();
    Map<String, byte[]> forms = new LinkedHashMap<>();
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      forms.put(encoding + " with a mark", ("\uFEFF" + text).getBytes(Charset.forName(encoding)));
    }
    forms.put("UTF-16 without a mark", text.getBytes(Charset.forName("UTF-16LE")));
    forms.put("CRLF", text.replace("\n", "\r\n").getBytes(UTF_8));
    forms.put("CR", text.replace('\n', '\r').getBytes(UTF_8));
    forms.put("no last line end", text.stripTrailing().getBytes(UTF_8));
    forms.put("empty lines", text.replace("\n", "  \n\n").getBytes(UTF_8));
    forms.forEach(
        (form, bytes) -> {
          assertThat(Sandbox.load(STRICT, files.write(name, bytes)).lines())
              .as(form)
              .isEqualTo(expected);
          assertThat(Sandbox.load(STRICT, files.write("unmarked", bytes)).lines())
              .as(form + ", by content")
              .isEqualTo(expected);
        });
    Charset western = Charset.forName("windows-1252");
    assertThat(
            Sandbox.load(STRICT.withEncoding(western), files.write(name, text.getBytes(western)))
                .lines())
        .isEqualTo(expected);
  }

  /** Whatever is done to a file, the outcome is a graph or a message, and never a crash. */
  @ParameterizedTest
  @MethodSource("samples")
  void load_damagedFileFailsOnlyAsBadInput(String extension, String text) {
    Random random = new Random(text.hashCode());
    String noise = "\"'<>{}[]\\,;:=@#%&-. \t\n0é\0";
    int refused = 0;
    for (int trial = 0; trial < 72; trial++) {
      StringBuilder damaged = new StringBuilder(text);
      int at = random.nextInt(text.length());
      switch (trial % 3) {
        case 0 -> damaged.setLength(at);
        case 1 -> damaged.deleteCharAt(at);
        default -> damaged.insert(at, noise.charAt(random.nextInt(noise.length())));
      }
      try {
        Sandbox.rehearse(
            STRICT.withLenient(trial % 2 == 0),
            files.write("damaged." + extension, damaged.toString()));
      } catch (BadInputException e) {
        assertThat(e.getMessage())
            .contains("damaged." + extension)
            .doesNotContain("Exception", "\n");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(damaged.toString(), e);
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void load_guessesWesternTextAndSaysSo() {
    byte[] bytes = "id,city\na,Málaga\nb,Köln\n".getBytes(Charset.forName("windows-1252"));
    Sandbox.Loaded loaded = Sandbox.load(STRICT, files.write("t.csv", bytes));
    assertThat(loaded.lines()).containsExactly("a city = 'Málaga'", "b city = 'Köln'");
    assertThat(loaded.notes()).contains("windows-1252");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Москва", "windows-1250,Wrocław", "Shift_JIS,東京都庁", "x-MacRoman,Málaga"})
  void load_asksForOtherCodePages(String encoding, String city) {
    Path file =
        files.write("t.csv", ("id,city\na," + city + "\n").getBytes(Charset.forName(encoding)));
    assertThatThrownBy(() -> Sandbox.load(STRICT, file))
        .hasMessageContainingAll("line 2", "--encoding");
    assertThat(Sandbox.load(STRICT.withEncoding(Charset.forName(encoding)), file).lines())
        .containsExactly("a city = '" + city + "'");
  }
}
