package dev.tendril.bench;

import dev.tendril.bench.kronecker.Kronecker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** The benchmark's command line. */
public final class Bench {
  private static final List<Section> SECTIONS = List.of(new Kronecker());

  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    boolean quick = false;
    Path data = Settings.root().resolve("bench/target/data");
    Path gap = null;
    List<Section> chosen = new ArrayList<>();
    for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--quick")) {
        quick = true;
      } else if (word.equals("--data") && words.hasNext()) {
        data = Path.of(words.next());
      } else if (word.equals("--gap") && words.hasNext()) {
        gap = Path.of(words.next());
      } else if (!chosen.addAll(SECTIONS.stream().filter(s -> s.name().equals(word)).toList())) {
        System.err.println(
            "usage: bench/run [--quick] [--data FOLDER] [--gap FOLDER] [SECTION...]\nsections: "
                + SECTIONS.stream().map(Section::name).collect(Collectors.joining(" ")));
        System.exit(word.equals("--help") ? 0 : 2);
      }
    }
    Settings settings = new Settings(quick, Files.createDirectories(data).toAbsolutePath(), gap);
    for (Section section : chosen.isEmpty() ? SECTIONS : chosen) {
      Report report = new Report();
      section.run(settings, report);
      Files.writeString(data.resolve(section.name() + ".md"), report.toMarkdown());
      System.out.println("## " + section.name() + "\n\n" + report.toMarkdown());
    }
  }
}
