package dev.tendril.spark.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;

/**
 * What one task imports: some files, or the lines of one that start in a range of bytes. The usual
 * readers put it into a temporary store, whose statements become rows.
 *
 * @param to negative for whole files
 * @param firstOfFile the number of the first piece of the same file, with which it shares blank
 *     nodes
 */
record Piece(long number, long firstOfFile, List<String> files, long from, long to)
    implements Serializable {
  /** The subjects of rows that carry a prefix, an id space or a line of the report. */
  static final String PREFIX = "prefix", ID_SPACE = "idSpace", NOTE = "note";

  /** Positions within a piece take this many bits. */
  static final int POSITION_BITS = 36;

  private static final int MOST_NOTES = 20;

  Iterator<Row> read(ShippedOptions options, Map<String, String> prefixes, Configuration hadoop)
      throws IOException {
    Path scratch = Files.createTempDirectory("tendril-piece");
    Store store = Stores.open(scratch.resolve("store"), StoreOptions.defaults());
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener)
                task -> {
                  store.close();
                  FileUtils.deleteQuietly(scratch.toFile());
                });
    List<Path> local = new ArrayList<>();
    for (String file : files) {
      local.add(fetch(file, Files.createDirectory(scratch.resolve("in" + local.size())), hadoop));
    }
    Set<Integer> once = new HashSet<>();
    ImportReport report;
    try {
      report =
          store.load(
              Monitor.NONE,
              loader -> {
                prefixes.forEach(loader::declarePrefix);
                return Importer.load(watched(loader, once), local, options.unpack(), Monitor.NONE);
              });
    } catch (BadInputException e) {
      throw new TendrilException(placed(String.valueOf(e.getMessage()), local, hadoop), e);
    }
    Snapshot snapshot = store.snapshot();
    List<Row> facts = new ArrayList<>();
    snapshot
        .prefixes()
        .declared()
        .forEach((prefix, namespace) -> facts.add(fact(PREFIX, prefix, namespace)));
    snapshot.prefixes().idSpaces().forEach(space -> facts.add(fact(ID_SPACE, space, "")));
    List<String> notes = new ArrayList<>(from == 0 ? report.notes() : List.of());
    report.skipped().stream().limit(MOST_NOTES).forEach(record -> notes.add("Skipped " + record));
    for (String note : notes) {
      facts.add(fact(NOTE, placed(note, local, hadoop), ""));
    }
    if (report.skippedCount() > 0) {
      facts.add(
          fact(
              NOTE,
              "Bad records skipped in piece " + number + ": " + report.skippedCount() + ".",
              ""));
    }
    Set<String> single =
        once.stream().map(id -> TermText.of(snapshot.predicate(id))).collect(Collectors.toSet());
    Iterator<Row> rows =
        new StoreRows(
            snapshot, Selection.ALL, 0, snapshot.nodeLimit(), number << POSITION_BITS, true);
    return new Iterator<>() {
      private final Iterator<Row> first = facts.iterator();

      @Override
      public boolean hasNext() {
        return first.hasNext() || rows.hasNext();
      }

      @Override
      public Row next() {
        if (first.hasNext()) {
          return first.next();
        }
        Row row = rows.next();
        Object[] cells = new Object[row.length() + 1];
        Arrays.setAll(
            cells,
            i ->
                i < row.length()
                    ? row.get(i)
                    : (Object)
                        (row.isNullAt(1)
                            || !row.getBoolean(4)
                            || single.contains(row.getString(1))));
        return RowFactory.create(cells);
      }
    };
  }

  private Row fact(String kind, String name, String value) {
    return RowFactory.create(kind, name, value, null, null, null, null, number, null);
  }

  /**
   * Keeps files' blank nodes apart, and notes the predicates whose edges are all RDF statements.
   */
  private Loader watched(Loader loader, Set<Integer> once) {
    Set<Object> parallel = new HashSet<>();
    return (Loader)
        Proxy.newProxyInstance(
            Loader.class.getClassLoader(),
            new Class<?>[] {Loader.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("addEdge")) {
                parallel.add(arguments[1]);
                once.remove(arguments[1]);
              } else if (method.getName().equals("addStatement")
                  && !parallel.contains(arguments[1])) {
                once.add((Integer) arguments[1]);
              }
              try {
                Object result = method.invoke(loader, arguments);
                return (method.getName().equals("newBlankScope") && firstOfFile > 0)
                    ? "p" + firstOfFile + result
                    : result;
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            });
  }

  private Path fetch(String file, Path folder, Configuration hadoop) throws IOException {
    var source = new org.apache.hadoop.fs.Path(file);
    Path copy = folder.resolve(source.getName());
    if (to < 0 && "file".equals(source.toUri().getScheme())) {
      return Path.of(source.toUri());
    }
    if (to < 0) {
      FileUtil.copy(source.getFileSystem(hadoop), source, copy.toFile(), false, hadoop);
      return copy;
    }
    try (FSDataInputStream in = source.getFileSystem(hadoop).open(source);
        OutputStream out = Files.newOutputStream(copy)) {
      long start = lineStart(in, from);
      long length = lineStart(in, to) - start;
      in.seek(start);
      org.apache.commons.io.IOUtils.copyLarge(in, out, 0, length);
    }
    return copy;
  }

  /** Returns where the first line at or after an offset starts. */
  private static long lineStart(FSDataInputStream in, long offset) throws IOException {
    in.seek(Math.max(0, offset - 1));
    boolean inLine = offset > 0;
    while (inLine) {
      int next = in.read();
      inLine = next >= 0 && next != '\n';
    }
    return in.getPos();
  }

  /** Makes a message name the user's file, and count lines from its start. */
  private String placed(String message, List<Path> local, Configuration hadoop) throws IOException {
    String text = message;
    Matcher line =
        Pattern.compile(Pattern.quote(local.get(0).toString()) + "(\\D{1,8})(\\d+)").matcher(text);
    if (from > 0 && line.find()) {
      text =
          text.substring(0, line.start(2))
              + (Long.parseLong(line.group(2)) + linesBefore(hadoop))
              + text.substring(line.end(2));
    }
    for (int i = 0; i < local.size(); i++) {
      text = text.replace(local.get(i).toString(), files.get(i).replaceFirst("^file:", ""));
    }
    return text;
  }

  private long linesBefore(Configuration hadoop) throws IOException {
    var source = new org.apache.hadoop.fs.Path(files.get(0));
    long lines = 0;
    try (FSDataInputStream in = source.getFileSystem(hadoop).open(source)) {
      long left = lineStart(in, from);
      in.seek(0);
      while (left > 0) {
        byte[] block = new byte[(int) Math.min(left, 1 << 16)];
        in.readFully(block);
        left -= block.length;
        for (byte each : block) {
          lines += each == '\n' ? 1 : 0;
        }
      }
    }
    return lines;
  }
}
