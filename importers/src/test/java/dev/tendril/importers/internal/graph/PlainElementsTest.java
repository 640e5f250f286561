package dev.tendril.importers.internal.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares the short cut through GraphML with the XML parser, which a document type forces. */
final class PlainElementsTest extends FileCase {
  private static final String START =
      "<graphml><key id='w' for='all' attr.name='weight' attr.type='double'><default>1</default></key>"
          + "<key id='s' for='all' attr.name='note'/><key id='y' yfiles.type='x'/>"
          + "<graph edgedefault='undirected'>";
  private static final String END = "</graph></graphml>";
  private static final List<String> IDS =
      List.of("n1", "n2", "3", "a b", "é", "a&amp;b", "a\tb", "");
  private static final List<String> TEXTS =
      List.of(
          "1.5",
          "2",
          " 3 ",
          "",
          "x",
          "é",
          "😀",
          "a\r\nb",
          "a&lt;",
          "a>b",
          "\"",
          "<b>4</b>",
          "<![CDATA[5]]>");
  private static final List<String> SPACES = List.of("", "\n", "\n", "\r\n  ", "\r", "\t", " ");

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(random.nextBoolean() ? 3 : choices.size()));
  }

  private static String element(Random random) {
    String ends = " source=\"%s\" target=\"%s\"".formatted(pick(random, IDS), pick(random, IDS));
    String id = " id=\"" + pick(random, IDS) + "\"";
    String name = random.nextInt(3) == 0 ? "node" : "edge";
    List<String> attributes =
        name.equals("node")
            ? List.of(id, id, id + " ", "", ends)
            : List.of(ends, id + ends, ends + id, ends + " directed=\"true\"", id);
    StringBuilder text = new StringBuilder("<" + name + pick(random, attributes));
    if (random.nextInt(4) == 0) {
      return text + "/>";
    }
    text.append('>');
    for (int i = random.nextInt(3); i > 0; i--) {
      String key = pick(random, List.of("w", "s", "s", "y", "undeclared"));
      text.append(pick(random, SPACES));
      text.append("<data key=\"%s\">%s</data>".formatted(key, pick(random, TEXTS)));
    }
    return text + pick(random, SPACES) + "</" + name + ">";
  }

  private static String body(Random random, int elements) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < elements; i++) {
      String element = element(random);
      text.append(pick(random, SPACES));
      text.append(
          switch (random.nextInt(20)) {
            case 0 -> "<!--" + element + element + "-->";
            case 1 -> "<other>" + element + element + "</other>";
            case 2 -> "<node id=\"g\"><graph>" + element + element + "</graph></node>";
            default -> element;
          });
    }
    return text.toString();
  }

  private Object outcome(String text) {
    try {
      Sandbox.Loaded loaded = files.load("g.graphml", text, LENIENT);
      return List.of(loaded.lines(), loaded.report().skipped(), loaded.notes());
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  @Test
  void read_agreesWithTheParser() {
    String text = START + body(new Random(1), 4_000) + END;
    assertThat(outcome(text))
        .isInstanceOf(List.class)
        .isEqualTo(outcome("<!DOCTYPE graphml>" + text));
  }

  @Test
  void read_damagedFiles_agreesWithTheParser() {
    Random random = new Random(2);
    String noise = "<>\"&/= \n\u0001x";
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder body = new StringBuilder(body(random, 5));
      body.setCharAt(random.nextInt(body.length()), noise.charAt(random.nextInt(noise.length())));
      String text = new String((START + body + END).getBytes(UTF_8), UTF_8);
      assertThat(outcome(text)).as(text).isEqualTo(outcome("<!DOCTYPE graphml>" + text));
    }
  }

  @Test
  void find_takesWhatFollowsAnElement() {
    String text =
        "<graph>\n<node id=\"a\"/>\n<node id=\"b\"/>\n<node id=\"c\"></node>\n<x/></graph>";
    List<Object> found = new ArrayList<>();
    Xml.Walk walk =
        xml -> {
          xml.nextChild();
          xml.skip();
          for (PlainElements next = xml.unparsed(); next.find(); next.take()) {
            found.add(next.id);
          }
          xml.nextChild();
          found.add(xml.line());
        };
    Sandbox.loadWith((input, target) -> Xml.read(input, walk), STRICT, files.write("g.xml", text));
    assertThat(found).containsExactly("b", "c", 5L);
  }
}
