package dev.tendril.importers.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.KeyBatch;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the parser of bytes with Rio. */
final class NQuadsTwinTest extends FileCase {
  private static final List<String> IRIS =
      List.of(
          "<http://x/a>",
          "<http://x/b#c>",
          "<http://x/b#d/e>",
          "<http://x>",
          "<a:b/c>",
          "<https://x.org:80/?q=%20>",
          "<urn:uuid:1>",
          "<obo:GO_1>",
          "<rdfs:label>",
          "<urn:tendril:name:New%20York>",
          "<urn:tendril:name:%61>",
          "<http://x/é>",
          "<http://x/\\u00E9>",
          "<http://[::1]/>",
          "<mailto:a@b>",
          "<http://u@1.2.3.4/😀>",
          "<file:///a>");
  private static final List<String> BLANKS = List.of("_:a", "_:b1", "_:a.b", "_:1", "_:a-b", "_:_");
  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "é😀",
          "\\t\\b\\n\\r\\f\\\"\\'\\\\",
          "\\u00e9",
          "\\U0001F600",
          "\\uD83D\\uDE00",
          "a # b .",
          "\uFFFD",
          "\\u0000",
          "<>");
  private static final List<String> SUFFIXES =
      List.of(
          "",
          "@en",
          "@en-GB",
          "@de-1996",
          "^^<http://x/t>",
          "^^<xsd:int>",
          "^^<xsd:string>",
          "^^<" + Vocabulary.STRING + ">");

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String line(Random random) {
    Supplier<String> node = () -> pick(random, random.nextInt(4) == 0 ? BLANKS : IRIS);
    String object =
        random.nextBoolean()
            ? node.get()
            : '"' + pick(random, TEXTS) + '"' + pick(random, SUFFIXES);
    String space = pick(random, List.of(" ", " ", "\t", "  "));
    return String.join(
            space,
            node.get(),
            pick(random, IRIS),
            object,
            random.nextInt(3) == 0 ? node.get() : "",
            ".")
        + pick(random, List.of("", "", " ", " # note"));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 100, 1_000, 1 << 19})
  void read_agreesWithRioOnWholeFiles(int blockBytes) {
    Random random = new Random(blockBytes);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 2_000; i++) {
      text.append(line(random)).append(pick(random, List.of("\n", "\r\n", "\r", "\n\n# note\n")));
    }
    Path file = files.write("g.nq", text.toString());
    Sandbox.Loaded fast =
        Sandbox.loadWith(
            (input, target) -> new NQuadsReader(input, target, true, blockBytes).read(),
            STRICT,
            file);
    Sandbox.Loaded plain =
        Sandbox.loadWith(
            (input, target) ->
                new RioReader(input, target).read(new NQuadsParser(), input.utf8Text()),
            STRICT,
            file);
    assertThat(fast.lines()).hasSizeGreaterThan(1_000).isEqualTo(plain.lines());
    for (int node = 0; node < plain.snapshot().nodeLimit(); node++) {
      assertThat(fast.snapshot().node(node)).isEqualTo(plain.snapshot().node(node));
    }
  }

  @Test
  void parse_agreesWithRioOnDamagedLines() {
    Random random = new Random(7);
    byte[] noise = "<>\"\\_:.@^#%-/[ \t0uUé".getBytes(UTF_8);
    int faults = 0;
    for (int trial = 0; trial < 12_000; trial++) {
      byte[] line = line(random).getBytes(UTF_8);
      line[random.nextInt(line.length)] = noise[random.nextInt(noise.length)];
      int length = trial % 10 == 0 ? random.nextInt(line.length) : line.length;
      boolean quads = trial % 4 != 0;
      Block fast = block(line, length);
      new BlockParser(fast, quads, "b", new RioLines(quads, "b")).parse();
      Block plain = block(line, length);
      new RioLines(quads, "b").parse(plain, 0, length);
      assertThat(terms(fast)).as(new String(line, 0, length, UTF_8)).isEqualTo(terms(plain));
      assertThat(fast.faults).hasSameSizeAs(plain.faults);
      faults += fast.faults.size();
    }
    assertThat(faults).isBetween(2_000, 11_000);
  }

  @Test
  void parse_guessingFromEarlierLines_agreesWithRio() {
    Random random = new Random(8);
    byte[] noise = "<>\"\\_:.@^#%-/[ \t0uU".getBytes(UTF_8);
    for (int trial = 0; trial < 1_500; trial++) {
      byte[] good = (line(random) + "\n").getBytes(UTF_8);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      for (int copy = 0; copy < 5; copy++) {
        byte[] line = good.clone();
        if (copy % 3 != 0) {
          line[random.nextInt(line.length - 1)] = noise[random.nextInt(noise.length)];
        }
        text.writeBytes(line);
      }
      Block fast = block(text.toByteArray(), text.size());
      new BlockParser(fast, true, "b", new RioLines(true, "b")).parse();
      Block plain = block(text.toByteArray(), text.size());
      RioLines rio = new RioLines(true, "b");
      for (int at = 0; at < text.size(); at += good.length) {
        plain.lines++;
        rio.parse(plain, at, at + good.length - 1);
      }

      assertThat(terms(fast)).as(text.toString(UTF_8)).isEqualTo(terms(plain));
      assertThat(fast.faults).isEqualTo(plain.faults);
    }
  }

  private static Block block(byte[] line, int length) {
    Block block = new Block();
    block.text = line;
    block.length = length;
    return block;
  }

  private static List<Term> terms(Block block) {
    List<Term> terms = new ArrayList<>();
    int[] row = block.statements;
    for (int at = 0; at < block.statementInts; at += Block.STATEMENT_INTS) {
      terms.add(block.nodes.term(row[at]));
      terms.add(block.predicates.term(row[at + 1]));
      terms.add(
          row[at + 2] < 0 ? block.literals.term(~row[at + 2]) : block.nodes.term(row[at + 2]));
      if (row[at + 3] != Block.NONE) {
        terms.add(block.graphs.term(row[at + 3]));
      }
    }
    // The store gets every term of a block, so a bad line must have left none.
    for (KeyBatch batch : List.of(block.nodes, block.literals, block.predicates, block.graphs)) {
      IntStream.range(0, batch.size()).mapToObj(batch::term).forEach(terms::add);
    }
    return terms;
  }

  @Test
  void read_countsLinesAcrossBlocks() {
    String good = "<http://x/a> <http://x/p> <http://x/b> .\r\n";
    Path file = files.write("g.nt", (good.repeat(9) + "bad\r\n").repeat(3));
    for (int size = 30; size < 130; size += 3) {
      int blockBytes = size;
      assertThat(
              Sandbox.loadWith(
                      (input, target) -> new NQuadsReader(input, target, false, blockBytes).read(),
                      LENIENT,
                      file)
                  .skippedLines())
          .containsExactly(10L, 20L, 30L);
    }
  }
}
