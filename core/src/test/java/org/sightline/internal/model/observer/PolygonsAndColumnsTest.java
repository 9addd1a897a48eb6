package org.sightline.internal.model.observer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Polygons as observers, and the columns that --keep-columns copies. */
class PolygonsAndColumnsTest {
  @TempDir Path folder;

  @Test
  void aPolygonIsSampledAlongItsRingsAndOnALatticeInside() {
    Land land =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(60, 60, 10), (column, row) -> 0);
    Shapes shapes = new Shapes(land.grid());
    Geometry ring = shapes.box(10, 10, 40, 30).difference(shapes.box(20, 15, 30, 25));
    List<TableRow> rows =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(Shapes.csv(List.of(ring)))
            .with(job -> job.getObserversBuilder().setSpacing(50))
            .run()
            .rows("observers.csv");
    List<Geometry> points =
        rows.stream()
            .map(row -> FeatureFile.point(row.number("x"), row.number("y")))
            .distinct()
            .toList();
    assertThat(points)
        .filteredOn(point -> ring.getBoundary().intersects(point))
        .hasSize((1000 + 400) / 50);
    assertThat(points).filteredOn(ring::contains).hasSize(6 * 4 - 2 * 2);
    assertThat(rows).hasSize(48).last().extracting(row -> row.text("id")).isEqualTo("z1-48");
  }

  @Test
  void inDegreesTheSpacingIsStillInMetres() {
    Land land =
        Globe.mountains(folder.resolve("dem.tif"), Globe.grid(8, 60.03, 60, 60, 0.001, 0.001));
    Trial trial =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .from(Shapes.csv(List.of(new Shapes(land.grid()).box(10, 20, 46, 38))))
            .sight(sight -> sight.setRadius(50));
    Result result = trial.run();
    // The box is 2,009 by 2,005 metres.
    assertThat(result.figure("observers")).isEqualTo(81 + 20 * 20);
    assertThat(result.notes()).contains("Polygons are sampled every 100 m");
    assertThat(trial.with(job -> job.getObserversBuilder().setSpacing(0.01)).refusal())
        .contains("Give a larger --spacing");
  }

  @Test
  void otherColumnsFollowTheTablesOfObserversAndTargets() {
    Land land =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(60, 60, 10), (column, row) -> 0);
    Trial trial =
        new Trial(Kind.LINKS, land, folder)
            .from("id,x,y,height,links,note,note", "a,55,-55,n/a,7,=A1,\"x,y\"")
            .from("id,x,y,owner", "b,155,-55,Åsa");
    trial
        .job
        .getLinksBuilder()
        .addTargets(trial.file("targets.csv", "x,y,postcode", "305,-305,00123"));
    Result plain = trial.run();
    Result kept = trial.with(job -> job.getOutputBuilder().setKeepColumns(true)).run();
    List<String> before = plain.lines("observers.csv");
    assertThat(kept.lines("observers.csv"))
        .containsExactly(
            before.get(0) + ",height,input_links,note,note_7,owner",
            before.get(1) + ",n/a,7,'=A1,\"x,y\",",
            before.get(2) + ",,,,,Åsa");
    assertThat(kept.lines("targets.csv"))
        .containsExactly(
            plain.lines("targets.csv").get(0) + ",postcode",
            plain.lines("targets.csv").get(1) + ",00123");
  }
}
