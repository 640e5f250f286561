package dev.tendril.search.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.internal.IndexFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NoLockFactory;

/**
 * The Lucene indexes in a file of {@link TextIndexer}'s, read in place. They hold nothing but its
 * mapping, so they need no closing.
 */
record StoredTexts(List<IndexReader> readers, List<String> languages) {
  static StoredTexts open(IndexFile file) {
    List<IndexReader> readers = new ArrayList<>();
    try {
      Parts chunk = new Parts(file, "0/");
      while (chunk.listAll().length > 0) {
        readers.add(DirectoryReader.open(chunk));
        chunk = new Parts(file, readers.size() + "/");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String languages = UTF_8.decode(file.part(TextIndexer.LANGUAGES)).toString();
    return new StoredTexts(
        readers, languages.isEmpty() ? List.of() : List.of(languages.split(" ", -1)));
  }

  /** Shows Lucene the parts whose names begin alike, in place of an empty directory's files. */
  private static final class Parts extends FilterDirectory {
    private final IndexFile file;
    private final String start;

    Parts(IndexFile file, String start) {
      super(new ByteBuffersDirectory(NoLockFactory.INSTANCE));
      this.file = file;
      this.start = start;
    }

    @Override
    public String[] listAll() {
      return file.names().stream()
          .filter(name -> name.startsWith(start))
          .map(name -> name.substring(start.length()))
          .sorted()
          .toArray(String[]::new);
    }

    @Override
    public long fileLength(String name) {
      return file.part(start + name).remaining();
    }

    @Override
    public IndexInput openInput(String name, IOContext context) {
      return new ByteBuffersIndexInput(
          new ByteBuffersDataInput(List.of(file.part(start + name))), name);
    }
  }
}
