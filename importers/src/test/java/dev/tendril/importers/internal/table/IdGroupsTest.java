package dev.tendril.importers.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tables that each count their ids from the start. */
final class IdGroupsTest extends FileCase {
  private static final ImportOptions QUALIFIED = STRICT.withQualifiedIds(true);

  @Test
  void load_pointsOutClashingValuesAndOverlappingEnds() {
    Path places = files.write("places.csv", "id,name\n0,Oslo\n");
    Path firms = files.write("firms.csv", "id,name\n0,Acme\n");
    assertThat(Sandbox.load(STRICT, places, firms).notes())
        .contains("'Oslo'", "'Acme'", "--qualified-ids");
    assertThat(Sandbox.loadInTurn(STRICT, places, firms).notes()).contains("--qualified-ids");
    assertThat(files.load("r.csv", "userId,movieId\n1,2\n2,3\n").notes())
        .contains("overlap", "--qualified-ids");
    assertThat(
            Sandbox.load(STRICT, places, files.write("more.csv", "id,name,size\n0,Oslo,7\n"))
                .notes())
        .isEmpty();
  }

  @Test
  void qualified_readsLdbcsTablesInAnyOrder() {
    assertThat(
            Sandbox.load(
                    QUALIFIED,
                    files.write("person_isLocatedIn_place_0_0.csv", "Person.id|Place.id\n0|0\n"),
                    files.write("person_0_0.csv", "id|name\n0|Ann\n"),
                    files.write("place_0_0.csv", "id|name\n0|Oslo\n"))
                .lines())
        .containsExactly(
            "Person/0 isLocatedIn Place/0",
            "Person/0 labels = 'Person'",
            "Person/0 name = 'Ann'",
            "Place/0 labels = 'Place'",
            "Place/0 name = 'Oslo'");
  }

  @Test
  void qualified_readsMovieLensInOneImportOrSeveral() {
    Path[] tables = {
      files.write("movies.csv", "movieId,title\n1,Tides\n"),
      files.write("links.csv", "movieId,imdbId,tmdbId\n1,5,6\n"),
      files.write("ratings.csv", "userId,movieId,rating\n1,1,4.5\n")
    };
    List<String> expected =
        List.of(
            "movie/1 imdbId = 5",
            "movie/1 labels = 'movie'",
            "movie/1 title = 'Tides'",
            "movie/1 tmdbId = 6",
            "user/1 edge movie/1 [rating=4.5]",
            "user/1 labels = 'user'");
    assertThat(Sandbox.load(QUALIFIED, tables).lines()).isEqualTo(expected);
    assertThat(Sandbox.loadInTurn(QUALIFIED, tables).lines()).isEqualTo(expected);
  }

  @Test
  void qualified_plainEndsFindTheirGroupOrAsk() {
    Path people = files.write("people.csv", "id\n1\n2\n");
    Path towns = files.write("towns.csv", "id\n2\n3\n");
    assertThat(
            Sandbox.load(QUALIFIED, people, towns, files.write("e.csv", "source,target\n1,3\n"))
                .lines())
        .contains("people/1 edge towns/3");
    Path doubtful = files.write("e.csv", "source,target\n1,2\n");
    assertThatThrownBy(() -> Sandbox.load(QUALIFIED, people, towns, doubtful))
        .hasMessageContainingAll("line 2", "'people/2'", "'towns/2'", "--header");
    assertThat(
            Sandbox.load(
                    QUALIFIED.withHeader(List.of("people.id", "towns.id")), people, towns, doubtful)
                .lines())
        .contains("people/1 edge towns/2");
  }
}
