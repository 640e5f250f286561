package dev.tendril.bench.release;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.Turns;
import dev.tendril.bench.kronecker.KernelTurns;
import dev.tendril.bench.taxonomy.TaxonomyTurns;
import java.nio.file.Path;
import java.util.Map;

/** Shows that what was quick in an earlier release still is. */
public final class ReleaseSection implements Section {
  @Override
  public String name() {
    return "release";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Path release = settings.release();
    if (release == null) {
      report.note("No earlier release ran; --release names the folder of one.");
      return;
    }
    Processes.run(Map.of(), release.resolve("tendril"), "--version");
    Turns turns = new Turns(release, report);
    TaxonomyTurns.run(settings, turns);
    KernelTurns.run(settings, turns);
  }
}
