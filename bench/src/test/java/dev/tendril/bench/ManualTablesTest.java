package dev.tendril.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ManualTablesTest {
  @Test
  void peersAreColumns_andGoalsAreLeftOut() {
    Report report = new Report();
    report.compare("Load", "s", 2, "A", 8, Goal.timesAsFast(10));
    report.compare("Load", "s", 2, "B", 1, Goal.NONE);
    report.limit("Heap", "MiB", 3, 16);
    report.compare("Ask", "ms", 5, "B", 10, Goal.NONE);
    report.compare("Again", "ms", 4, "Tendril, once", 2, Goal.NONE);
    assertThat(ManualTables.toMarkdown(report))
        .isEqualTo(
            """
            | Task | Tendril | A | B |
            |---|--:|--:|--:|
            | Load | 2 s | 8 s (4×) | **1 s (0.5×)** |
            | Ask | 5 ms | | 10 ms (2×) |

            | Task | Tendril | Compared with | Its figure |
            |---|--:|---|--:|
            | Heap | 3 MiB | | |
            | Again | 4 ms | Tendril, once | 2 ms (0.5×) |

            """);
  }
}
