package dev.tendril.bench.kronecker;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TimingTest {
  private static Timing scores(double first, double second) {
    return new Timing(1, new TreeMap<>(Map.of("3", first, "7", second)));
  }

  @Test
  void scores_mustAgreeInProportion() {
    scores(2, 1).requireAgreement(Kernel.PAGE_RANK, "peer", scores(0.2, 0.1001));
    assertThatThrownBy(
            () -> scores(2, 1).requireAgreement(Kernel.PAGE_RANK, "peer", scores(0.2, 0.11)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void counts_mustAgreeExactly() {
    Timing ours = new Timing(1, Map.of("triangles", 1e6));
    assertThatThrownBy(
            () ->
                ours.requireAgreement(
                    Kernel.TRIANGLES, "peer", new Timing(1, Map.of("triangles", 1e6 + 1))))
        .hasMessageContaining("peer answers 1000001");
  }
}
