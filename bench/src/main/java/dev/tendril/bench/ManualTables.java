package dev.tendril.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays a section's results out for the manual: a row for each task, and no goals. */
public final class ManualTables {
  /** Fewer tasks than this with one peer are listed with the others, and get no table. */
  private static final int FEWEST_FOR_TABLE = 3;

  private ManualTables() {}

  public static String toMarkdown(Report report) {
    StringBuilder text = new StringBuilder();
    List<Report.Row> listed = new ArrayList<>();
    for (List<Report.Row> rows : sharingPeers(report.rows())) {
      List<String> peers =
          rows.stream().filter(Report.Row::hasPeer).map(Report.Row::peer).distinct().toList();
      if (peers.size() > 1 || (!peers.isEmpty() && rows.size() >= FEWEST_FOR_TABLE)) {
        text.append(withPeerColumns(rows, peers)).append('\n');
      } else {
        listed.addAll(rows);
      }
    }
    if (!listed.isEmpty()) {
      listed.sort(Comparator.comparingInt(report.rows()::indexOf));
      text.append(asList(listed)).append('\n');
    }
    report.notes().forEach(note -> text.append(note).append("\n\n"));
    return text.toString();
  }

  /** Parts rows into the most groups such that no task and no peer stands in two. */
  private static List<List<Report.Row>> sharingPeers(List<Report.Row> rows) {
    List<List<Report.Row>> groups = new ArrayList<>();
    for (Report.Row row : rows) {
      List<Report.Row> joined = new ArrayList<>(List.of(row));
      groups.removeIf(
          group -> group.stream().anyMatch(other -> isLinked(row, other)) && joined.addAll(group));
      joined.sort(Comparator.comparingInt(rows::indexOf));
      groups.add(joined);
    }
    groups.sort(Comparator.comparingInt(group -> rows.indexOf(group.get(0))));
    return groups;
  }

  private static boolean isLinked(Report.Row a, Report.Row b) {
    return a.task().equals(b.task()) || (a.hasPeer() && a.peer().equals(b.peer()));
  }

  private static String withPeerColumns(List<Report.Row> rows, List<String> peers) {
    StringBuilder text =
        new StringBuilder("| Task | Tendril | " + String.join(" | ", peers) + " |\n");
    text.append("|---|").append("--:|".repeat(1 + peers.size())).append('\n');
    Map<String, List<Report.Row>> byTask =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    ManualTables::start, LinkedHashMap::new, Collectors.toList()));
    byTask.forEach(
        (start, own) -> {
          text.append(start);
          for (String peer : peers) {
            text.append(
                own.stream()
                    .filter(row -> row.peer().equals(peer))
                    .map(ManualTables::cell)
                    .findFirst()
                    .orElse(" |"));
          }
          text.append('\n');
        });
    return text.toString();
  }

  private static String asList(List<Report.Row> rows) {
    StringBuilder text =
        new StringBuilder("| Task | Tendril | Compared with | Its figure |\n|---|--:|---|--:|\n");
    for (Report.Row row : rows) {
      if (row.hasPeer()) {
        text.append(start(row))
            .append(' ')
            .append(row.peer())
            .append(" |")
            .append(cell(row))
            .append('\n');
      } else if (rows.stream()
          .noneMatch(other -> other.hasPeer() && other.task().equals(row.task()))) {
        text.append(start(row)).append(" | |\n");
      }
    }
    return text.toString();
  }

  private static String start(Report.Row row) {
    return "| %s | %s %s |".formatted(row.task(), Report.round(row.ours()), row.unit());
  }

  /** A peer that does better is in bold, unless it is Tendril itself. */
  private static String cell(Report.Row row) {
    String figure =
        "%s %s (%s×)"
            .formatted(
                Report.round(row.theirs()), row.unit(), Report.round(row.theirs() / row.ours()));
    return (row.theirs() < row.ours() && !row.isOwn())
        ? " **" + figure + "** |"
        : " " + figure + " |";
  }
}
