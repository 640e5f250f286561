package dev.tendril.bench;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Draws each task beside its fastest peer, as a bar on a logarithmic scale. */
public final class Chart {
  private static final int ROW = 18;
  private static final int TOP = 44;
  private static final int PARITY = 680;
  private static final int DECADE = 100;
  private static final Set<String> TIMES = Set.of("s", "ms", "µs");

  private Chart() {}

  public static String toSvg(Map<String, Report> reports) {
    StringBuilder bars = new StringBuilder();
    int y = TOP;
    for (Map.Entry<String, Report> section : reports.entrySet()) {
      for (Report.Row row : closestPeers(section.getValue())) {
        bars.append(bar(section.getKey(), row, y));
        y += ROW;
      }
    }
    StringBuilder svg = new StringBuilder();
    svg.append(
        "<svg xmlns='http://www.w3.org/2000/svg' width='1040' height='%d' font-family='sans-serif' font-size='12'>\n"
            .formatted(y + ROW));
    svg.append("<rect width='100%' height='100%' fill='white'/>\n");
    svg.append(
        text(
            10,
            16,
            "start",
            "The fastest peer's time ÷ Tendril's. Right of 1×, Tendril is faster."));
    for (double ratio : new double[] {0.1, 1, 10, 100, 1000}) {
      svg.append("<path d='M%d %dV%d' stroke='#bbb'/>\n".formatted(x(ratio), TOP - 4, y));
      svg.append(text(x(ratio), TOP - 8, "middle", Report.round(ratio) + "×"));
    }
    return svg.append(bars).append("</svg>\n").toString();
  }

  /** Of a section that has a mean, only that is drawn. */
  private static Collection<Report.Row> closestPeers(Report report) {
    Map<String, Report.Row> closest = new LinkedHashMap<>();
    for (Report.Row row : report.rows()) {
      if (row.hasPeer() && !row.isOwn() && TIMES.contains(row.unit())) {
        if (row.task().equals(Report.MEAN)) {
          closest.keySet().retainAll(Set.of(Report.MEAN));
        }
        closest.merge(
            row.task(), row, (a, b) -> a.theirs() / a.ours() <= b.theirs() / b.ours() ? a : b);
      }
    }
    return closest.values();
  }

  private static String bar(String section, Report.Row row, int y) {
    double ratio = row.theirs() / row.ours();
    int end = x(ratio);
    return text(
            560,
            y + 11,
            "end",
            section + ": " + row.task().replaceAll("`|\\(.*\\)", "") + " (" + row.peer() + ")")
        + "<rect x='%d' y='%d' width='%d' height='13' fill='%s'/>\n"
            .formatted(
                Math.min(end, PARITY), y, Math.abs(end - PARITY), ratio < 1 ? "#e69f00" : "#0072b2")
        + text(Math.max(end, PARITY) + 5, y + 11, "start", Report.round(ratio) + "×");
  }

  private static int x(double ratio) {
    return PARITY + (int) (DECADE * Math.max(-1.1, Math.min(3.1, Math.log10(ratio))));
  }

  private static String text(int x, int y, String anchor, String text) {
    return "<text x='%d' y='%d' text-anchor='%s'>%s</text>\n"
        .formatted(x, y, anchor, text.replace("&", "&amp;").replace("<", "&lt;"));
  }
}
