package dev.tendril.algorithms.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.matrix.ShapeException;
import dev.tendril.algorithms.matrix.SparseBuilder;
import dev.tendril.algorithms.topology.Homology.Space;
import dev.tendril.storage.MemoryBudgetException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
  static IntStream seeds() {
    return IntStream.range(0, 150);
  }

  private static SimplicialComplex random(int seed, int vertices, int simplices) {
    Random random = new Random(seed);
    ComplexBuilder builder = SimplicialComplex.builder();
    int widest = 2 + random.nextInt(4);
    for (int left = random.nextInt(simplices); left > 0; left--) {
      builder.add(random.ints(2 + random.nextInt(widest), -3, vertices - 3).toArray());
    }
    return builder.build();
  }

  private static SimplicialComplex torus(int around, int along) {
    ComplexBuilder builder = SimplicialComplex.builder();
    IntBinaryOperator at = (i, j) -> i % around * along + j % along;
    for (int i = 0; i < around; i++) {
      for (int j = 0; j < along; j++) {
        builder.add(at.applyAsInt(i, j), at.applyAsInt(i + 1, j), at.applyAsInt(i + 1, j + 1));
        builder.add(at.applyAsInt(i, j), at.applyAsInt(i, j + 1), at.applyAsInt(i + 1, j + 1));
      }
    }
    return builder.build();
  }

  private static BitMatrix map(SimplicialComplex complex, int dimension) {
    return BitMatrix.of(complex.boundaryMap(dimension));
  }

  @SafeVarargs
  private static int rank(SimplicialComplex complex, int dimension, List<Chain>... lists) {
    List<Chain> chains = new ArrayList<>();
    for (List<Chain> list : lists) {
      chains.addAll(list);
    }
    List<Simplex> all = List.copyOf(complex.simplices(dimension));
    SparseBuilder matrix = new SparseBuilder(chains.size(), all.size());
    for (int row = 0; row < chains.size(); row++) {
      for (Simplex simplex : chains.get(row).simplices()) {
        matrix.add(row, all.indexOf(simplex), 1);
      }
    }
    return SmithForm.of(BitMatrix.of(matrix.toCsr())).rank();
  }

  private static int size(List<Chain> basis) {
    return basis.stream().mapToInt(chain -> chain.simplices().size()).sum();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundaryMaps_composeToZeroAndHaveASmithForm(int seed) {
    SimplicialComplex complex = random(seed, 11, 50);
    for (int dimension = 0; dimension <= complex.dimension(); dimension++) {
      BitMatrix a = map(complex, dimension);
      assertThat(a.multiply(map(complex, dimension + 1)).isZero()).isTrue();
      assertThat(new Chain(complex.simplices(dimension)).boundary().boundary().isZero()).isTrue();
      SmithForm form = SmithForm.of(a);
      assertThat(form.u().multiply(a).multiply(form.v())).isEqualTo(form.diagonal());
      assertThat(form.u().multiply(form.uInverse())).isEqualTo(BitMatrix.identity(a.rows()));
      assertThat(SmithForm.of(form.v()).rank()).isEqualTo(a.columns());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sparseReduction_agreesWithTheSmithForm(int seed) {
    SimplicialComplex complex = random(seed, 13, 120);
    Homology homology = Homology.of(complex);
    for (int d = 0; d <= complex.dimension(); d++) {
      int cycles = complex.count(d) - SmithForm.of(map(complex, d)).rank();
      int boundaries = SmithForm.of(map(complex, d + 1)).rank();
      assertThat(homology.betti()[d]).isEqualTo(cycles - boundaries);
      List<Chain> bounding = homology.basis(d, Space.BOUNDARIES);
      assertThat(bounding).hasSize(boundaries);
      for (Space space : List.of(Space.CYCLES, Space.HOMOLOGY)) {
        List<Chain> modulo = space == Space.CYCLES ? List.of() : bounding;
        for (List<Chain> basis :
            List.of(homology.basis(d, space), homology.minimalBasis(d, space))) {
          assertThat(basis).hasSize(cycles - modulo.size()).allMatch(c -> c.boundary().isZero());
          assertThat(rank(complex, d, basis, modulo)).isEqualTo(cycles);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void minimalBasis_isAsShortAsGreedyChoiceAmongAllCycles(int seed) {
    SimplicialComplex complex = random(seed, 12, 14);
    Homology homology = Homology.of(complex);
    for (int d = 1; d <= complex.dimension(); d++) {
      List<Chain> basis = homology.basis(d, Space.CYCLES);
      if (basis.size() > 8) {
        continue;
      }
      List<Chain> all = new ArrayList<>(List.of(Chain.of()));
      basis.forEach(cycle -> all.addAll(all.stream().map(cycle::plus).toList()));
      all.sort(Comparator.comparingInt(chain -> chain.simplices().size()));
      for (Space space : List.of(Space.CYCLES, Space.HOMOLOGY)) {
        List<Chain> modulo =
            space == Space.CYCLES ? List.of() : homology.basis(d, Space.BOUNDARIES);
        List<Chain> chosen = new ArrayList<>();
        for (Chain chain : all) {
          if (rank(complex, d, modulo, chosen, List.of(chain)) > modulo.size() + chosen.size()) {
            chosen.add(chain);
          }
        }
        assertThat(size(homology.minimalBasis(d, space))).isEqualTo(size(chosen));
      }
    }
  }

  @Test
  void torus_hasTwoLoopsOfItsGirths() {
    assertThat(Homology.of(torus(250, 200)).betti()).containsExactly(1, 2, 1);
    Homology homology = Homology.of(torus(11, 30));
    assertThat(homology.reducedBetti()).containsExactly(0, 2, 1);
    assertThat(homology.minimalBasis(1, Space.HOMOLOGY))
        .extracting(chain -> chain.simplices().size())
        .containsExactly(11, 30);
    assertThat(size(homology.minimalBasis(1, Space.CYCLES))).isEqualTo(3 * 659 + 11 + 30);
  }

  @Test
  void facesCofacesAndExcursions() {
    SimplicialComplex complex = SimplicialComplex.builder().add(3, 1, 2).add(3, 4).add(9).build();
    assertThat(complex.cofaces(Simplex.of(3)))
        .containsExactly(Simplex.of(1, 3), Simplex.of(2, 3), Simplex.of(3, 4));
    assertThat(complex.principalSimplices(0)).containsExactly(Simplex.of(9));
    assertThat(complex.principalSimplices(1)).containsExactly(Simplex.of(3, 4));
    assertThat(complex.contains(Simplex.of(1, 4))).isFalse();
    assertThat(complex.toBuilder().add(1, 4).build().eulerCharacteristic()).isEqualTo(1);
    assertThat(complex.upperExcursionSet(v -> v, 3).simplices(1)).containsExactly(Simplex.of(3, 4));
    assertThat(complex.lowerExcursionSet(v -> v, 3).count(2)).isEqualTo(1);
    assertThat(complex.levelSet(v -> v % 2, 1).simplices(1)).containsExactly(Simplex.of(1, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void eulerIntegral_sumsTheUpperExcursionSets(int seed) {
    SimplicialComplex complex = random(seed, 13, 60);
    IntToDoubleFunction height = vertex -> Math.floorMod(vertex * 7, 5);
    assertThat(complex.eulerIntegral(height))
        .isEqualTo(
            IntStream.range(1, 5)
                .mapToDouble(
                    h -> (double) complex.upperExcursionSet(height, h).eulerCharacteristic())
                .sum());
  }

  @Test
  void simplexWithTooManyFaces_isRefused() {
    ComplexBuilder builder = SimplicialComplex.builder().add(IntStream.range(0, 50).toArray());
    assertThatThrownBy(builder::build)
        .isInstanceOf(MemoryBudgetException.class)
        .hasMessageContaining("50 vertices");
  }

  @Test
  void bitMatrices_thatDoNotFit_raiseAShapeError() {
    assertThatThrownBy(() -> BitMatrix.identity(2).multiply(BitMatrix.identity(3)))
        .isInstanceOf(ShapeException.class)
        .hasMessageContaining("2x2 and a 3x3");
  }
}
