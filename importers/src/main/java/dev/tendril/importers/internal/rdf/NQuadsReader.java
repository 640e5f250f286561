package dev.tendril.importers.internal.rdf;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteSource;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Loader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Reads N-Triples and N-Quads in parallel. One thread cuts blocks of lines, and workers turn them
 * into keys and hashes; the calling thread feeds the blocks to the loader in order, so ids do not
 * depend on the number of threads.
 */
public final class NQuadsReader {
  private static final int BLOCK_BYTES = 1 << 19;

  /** More workers than this only wait for the thread that feeds the loader. */
  private static final int MAX_WORKERS = 6;

  /** Blocks in hand beyond two for each worker, so that no thread waits for a slow one. */
  private static final int SPARE_BLOCKS = 4;

  private final Input input;
  private final Target target;
  private final Loader loader;
  private final StatementLoader statements;

  private final boolean quads;
  private final int blockBytes;

  private long linesFed;

  NQuadsReader(Input input, Target target, boolean quads, int blockBytes) {
    this.input = input;
    this.target = target;
    this.loader = target.loader();
    this.statements = new StatementLoader(input, target);

    this.quads = quads;
    this.blockBytes = blockBytes;
  }

  public static void readTriples(Input input, Target target) throws IOException {
    new NQuadsReader(input, target, false, BLOCK_BYTES).read();
  }

  public static void readQuads(Input input, Target target) throws IOException {
    new NQuadsReader(input, target, true, BLOCK_BYTES).read();
  }

  private record Parsed(Block block, RioLines rio) {}

  void read() throws IOException {
    int workers = Math.min(Runtime.getRuntime().availableProcessors(), MAX_WORKERS);
    ExecutorService reader = Executors.newSingleThreadExecutor(NQuadsReader::daemon);
    ExecutorService parsers = Executors.newFixedThreadPool(workers, NQuadsReader::daemon);
    Deque<Future<Parsed>> pending = new ArrayDeque<>();
    String blankScope = target.blankScope();
    try (BlockCutter cutter = new BlockCutter(input.utf8(), blockBytes)) {
      Consumer<Block> start =
          block -> {
            Future<Block> filled = reader.submit(() -> cutter.fill(block));
            pending.add(parsers.submit(() -> parse(await(filled), blankScope)));
          };
      while (pending.size() < 2 * workers + SPARE_BLOCKS) {
        start.accept(new Block());
      }
      for (Parsed next = await(pending.remove());
          next.block().length > 0;
          next = await(pending.remove())) {

        feed(next);
        start.accept(next.block());
      }
    } catch (BadRecord tooLong) {
      throw input.error(linesFed + 1, tooLong.reason());
    } finally {
      reader.shutdownNow();
      parsers.shutdownNow();
    }
    statements.finish();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tendril-parser");
    thread.setDaemon(true);
    return thread;
  }

  private Parsed parse(Block block, String blankScope) {
    RioLines rio = new RioLines(quads, blankScope);
    new BlockParser(block, quads, blankScope, rio).parse();
    return new Parsed(block, rio);
  }

  private void feed(Parsed parsed) {
    Block block = parsed.block();
    parsed.rio().iris().report(input);
    block.faults.forEach(fault -> input.reject(linesFed + fault.line(), fault.reason()));
    linesFed += block.lines;
    loader.nodes(block.nodes);
    loader.literals(block.literals);
    for (int i = 0; i < block.predicates.size(); i++) {
      block.predicates.ids()[i] = statements.predicate((Node) block.predicates.term(i));
    }
    for (int i = 0; i < block.graphs.size(); i++) {
      block.graphs.ids()[i] = loader.graph((Node) block.graphs.term(i));
    }
    for (int at = 0; at < block.statementInts; at += Block.STATEMENT_INTS) {
      store(block, at);
    }
  }

  private void store(Block block, int at) {
    int[] row = block.statements;
    int source = block.nodes.ids()[row[at]];
    int predicate = block.predicates.ids()[row[at + 1]];
    int object = row[at + 2];
    int graph = row[at + 3] == Block.NONE ? DEFAULT_GRAPH : block.graphs.ids()[row[at + 3]];
    if (object < 0) {
      target.value(source, predicate, block.literals.ids()[~object], graph);
    } else {
      statements.link(source, predicate, block.nodes.ids()[object], graph);
    }
  }

  /** Waits for another thread, and throws what it threw. */
  private static <T> T await(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw ByteSource.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof IOException unreadable) {
        throw unreadable;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }
}
