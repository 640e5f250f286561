package dev.tendril.importers.internal.rdf;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Importer;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Limits;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.TermKeys;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Reads N-Triples and N-Quads in parallel. Workers turn blocks of lines into keys and hashes; the
 * calling thread cuts the blocks and feeds them to the loader in order, so ids do not depend on the
 * number of threads.
 */
public final class NQuadsReader {
  private static final int BLOCK_BYTES = 1 << 19;

  /** More workers than this only wait for the thread that feeds the loader. */
  private static final int MAX_WORKERS = 6;

  private final Input input;
  private final Target target;
  private final Loader loader;
  private final Statements statements;
  private final RdfTerms terms;
  private final boolean quads;
  private final int blockBytes;

  /** The start of a line that did not fit into the last block. */
  private byte[] carried = {};

  private long linesFed;

  // What the current block's terms are called in the store, once that has been asked.
  private int[] termIds = {};
  private int[] predicateIds = {};
  private int[] graphIds = {};

  NQuadsReader(Input input, Target target, boolean quads, int blockBytes) {
    this.input = input;
    this.target = target;
    this.loader = target.loader();
    this.statements = new Statements(input, target);
    this.terms = new RdfTerms(target.blankScope());
    this.quads = quads;
    this.blockBytes = blockBytes;
  }

  public static void readTriples(Input input, Target target) throws IOException {
    new NQuadsReader(input, target, false, BLOCK_BYTES).read();
  }

  public static void readQuads(Input input, Target target) throws IOException {
    new NQuadsReader(input, target, true, BLOCK_BYTES).read();
  }

  private record Parsed(Block block, RdfTerms terms) {}

  void read() throws IOException {
    int workers = Math.min(Runtime.getRuntime().availableProcessors(), MAX_WORKERS);
    ExecutorService pool = Executors.newFixedThreadPool(workers, NQuadsReader::daemon);
    Deque<Future<Parsed>> pending = new ArrayDeque<>();
    String blankScope = target.blankScope();
    try (InputStream in = input.utf8()) {
      Block block = new Block(blockBytes);
      while (fill(block, in, pending)) {
        Block filled = block;
        pending.add(pool.submit(() -> parse(filled, blankScope)));
        block = pending.size() > 2 * workers ? feed(pending.remove()) : new Block(blockBytes);
      }
      feedAll(pending);
    } finally {
      pool.shutdownNow();
    }
    statements.finish();
    terms.report(input);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tendril-parser");
    thread.setDaemon(true);
    return thread;
  }

  private Parsed parse(Block block, String blankScope) {
    RdfTerms blockTerms = new RdfTerms(blankScope);
    new BlockParser(block, quads, blankScope, new RioLines(quads, blockTerms)).parse();
    return new Parsed(block, blockTerms);
  }

  /** Fills a block with whole lines, and returns false at the end of the file. */
  private boolean fill(Block block, InputStream in, Deque<Future<Parsed>> pending)
      throws IOException {
    int filled = carried.length;
    if (block.text.length <= filled) {
      block.text = new byte[filled + blockBytes];
    }
    System.arraycopy(carried, 0, block.text, 0, filled);
    while (true) {
      byte[] text = block.text;
      filled += in.readNBytes(text, filled, text.length - filled);
      boolean ended = filled < text.length;
      block.length = ended ? filled : endOfLastLine(text);
      if (ended || block.length > 0) {
        carried = Arrays.copyOfRange(text, block.length, filled);
        return block.length > 0;
      }
      if (filled >= Limits.TEXT) {
        feedAll(pending);
        throw input.error(linesFed + 1, Limits.TOO_LONG);
      }
      block.text = Arrays.copyOf(text, Math.min(2 * filled, Limits.TEXT));
    }
  }

  /** A CR in the last place may be half of a CRLF, and does not count. */
  private static int endOfLastLine(byte[] text) {
    int end = text[text.length - 1] == '\r' ? text.length - 1 : text.length;
    while (end > 0 && text[end - 1] != '\n' && text[end - 1] != '\r') {
      end--;
    }
    return end;
  }

  private void feedAll(Deque<Future<Parsed>> pending) {
    while (!pending.isEmpty()) {
      feed(pending.remove());
    }
  }

  /** Stores a block's statements, and returns the block for reuse. */
  private Block feed(Future<Parsed> future) {
    Parsed parsed = await(future);
    Block block = parsed.block();
    parsed.terms().report(input);
    block.faults.forEach(fault -> input.reject(linesFed + fault.line(), fault.reason()));
    linesFed += block.lines;
    termIds = unasked(termIds, block.termCount);
    predicateIds = unasked(predicateIds, block.termCount);
    graphIds = unasked(graphIds, block.termCount);
    loader.expectTerms(block.termCount, term -> isLiteral(block, term), block.hashes());
    int[] row = block.statements.elements();
    for (int i = 0, end = block.statements.size(); i < end; i += 4) {
      store(block, row[i], row[i + 1], row[i + 2], row[i + 3]);
    }
    return block;
  }

  private void store(Block block, int subject, int predicate, int object, int graph) {
    int source = id(block, subject);
    if (graph != Block.NONE && graphIds[graph] == ABSENT) {
      graphIds[graph] = loader.graph(decode(block, graph));
    }
    if (predicateIds[predicate] == ABSENT) {
      predicateIds[predicate] = statements.predicate(decode(block, predicate));
    }
    int graphId = graph == Block.NONE ? DEFAULT_GRAPH : graphIds[graph];
    if (isLiteral(block, object)) {
      target.value(source, predicateIds[predicate], id(block, object), graphId);
    } else {
      statements.link(source, predicateIds[predicate], id(block, object), graphId);
    }
  }

  private int id(Block block, int term) {
    if (termIds[term] != ABSENT) {
      return termIds[term];
    }
    if (isLiteral(block, term)) {
      termIds[term] =
          loader.literal(block.keys, block.start(term), block.end(term), block.hash(term));
    } else if (block.rewritten.get(term)) {
      termIds[term] = loader.node(decode(block, term));
    } else {
      termIds[term] = loader.node(block.keys, block.start(term), block.end(term), block.hash(term));
    }
    return termIds[term];
  }

  private static boolean isLiteral(Block block, int term) {
    return block.keys[block.start(term)] >= TermKeys.STRING;
  }

  private Node decode(Block block, int term) {
    Node node = (Node) TermKeys.decode(block.keys, block.start(term), block.end(term));
    return block.rewritten.get(term) ? terms.iri(node.text()) : node;
  }

  private static int[] unasked(int[] reused, int size) {
    int[] ids = reused.length < size ? new int[2 * size] : reused;
    Arrays.fill(ids, 0, size, ABSENT);
    return ids;
  }

  private static Parsed await(Future<Parsed> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Importer.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("A parser thread failed", e);
    }
  }
}
