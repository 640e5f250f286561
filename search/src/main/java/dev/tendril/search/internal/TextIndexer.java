package dev.tendril.search.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.procedure.search.IndexedTexts;
import dev.tendril.engine.internal.procedure.search.Searcher;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.Indexer;
import dev.tendril.storage.internal.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/**
 * Writes a slice's texts as Lucene indexes, as many as it takes for each to be built within the
 * budget. The files of the nth are the parts {@code n/name}, and the last part lists the languages.
 */
public final class TextIndexer implements Indexer {
  static final String LANGUAGES = "languages";

  /** Writing a chunk out takes as much again as filling it, and then it is copied. */
  private static final int SHARE = 3;

  private static final long LEAST_CHUNK_BYTES = 2 << 20;
  private static final long MOST_CHUNK_BYTES = 512 << 20;

  static {
    LuceneLog.quieten();
  }

  @Override
  public String kind() {
    return Searcher.TEXT;
  }

  @Override
  public boolean covers(Index index, Slice slice) {
    return TextScan.predicates(IndexedTexts.parse(index.definition()), slice).findAny().isPresent();
  }

  @Override
  public void write(Index index, Slice slice, Parts out, long budget, Monitor monitor)
      throws IOException {
    monitor.progress("indexing texts", 0, -1);
    try (Chunks chunks =
        new Chunks(out, Math.max(LEAST_CHUNK_BYTES, Math.min(MOST_CHUNK_BYTES, budget / SHARE)))) {
      TextScan.forEach(IndexedTexts.parse(index.definition()), slice, monitor, chunks::add);
      chunks.copyOut();
      out.start(LANGUAGES);
      out.write(UTF_8.encode(String.join(" ", chunks.languages)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static final class Chunks implements Closeable {
    private final Parts out;
    private final long mostBytes;
    private final SortedSet<String> languages = new TreeSet<>();
    private @Nullable TextChunk open;
    private int count;

    Chunks(Parts out, long mostBytes) {
      this.out = out;
      this.mostBytes = mostBytes;
    }

    void add(TextScan.Text text) {
      try {
        open = open == null ? new TextChunk() : open;
        open.add(text);
        if (open.heapBytes() > mostBytes) {
          copyOut();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    void copyOut() throws IOException {
      TextChunk full = open;
      if (full == null) {
        return;
      }
      full.finish();
      open = null;
      languages.addAll(full.languages);
      byte[] buffer = new byte[1 << 16];
      for (String name : full.directory.listAll()) {
        out.start(count + "/" + name);
        try (IndexInput in = full.directory.openInput(name, IOContext.DEFAULT)) {
          for (int step;
              (step = (int) Math.min(buffer.length, in.length() - in.getFilePointer())) > 0; ) {
            in.readBytes(buffer, 0, step);
            out.write(ByteBuffer.wrap(buffer, 0, step));
          }
        }
      }
      count++;
    }

    @Override
    public void close() throws IOException {
      if (open != null) {
        open.close();
      }
    }
  }
}
