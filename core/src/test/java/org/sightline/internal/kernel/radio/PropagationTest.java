package org.sightline.internal.kernel.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.kernel.trace.Profile;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.LinksOptions;

class PropagationTest {
  @TempDir Path folder;

  /** The path along a land of one row, with antennas at these heights above its ends. */
  private RadioPath along(List<TableRow> points, double from, double to, double radius) {
    int last = points.size() - 1;
    Profile profile = new Profile();
    double length = points.get(last).number("distance_m");
    for (TableRow point : points.subList(1, last)) {
      double ground = point.number("ground_m");
      profile.append(
          point.number("distance_m") / length, 0, 0, ground, ground + point.number("clutter_m"));
    }
    double first = points.get(0).number("ground_m");
    double second = points.get(last).number("ground_m");
    return new RadioPath(
        profile,
        length,
        new RadioPath.Antenna(first + from, first),
        new RadioPath.Antenna(second + to, second),
        1 / (2 * radius));
  }

  @Test
  void everyValidationCaseOfTheItuMatches() {
    List<TableRow> cases = TableRow.allIn(Path.of(Shared.path("cases/itu/cases.csv")));
    assertThat(cases).hasSize(14);
    for (TableRow row : cases) {
      RadioPath path =
          along(
              TableRow.allIn(Path.of(Shared.path("cases/itu/" + row.text("profile") + ".csv"))),
              row.number("from_height"),
              row.number("to_height"),
              1000 * row.number("earth_radius_km"));
      Wave wave =
          new Wave(row.number("frequency") / 1000, row.text("polarization").equals("vertical"));
      Propagation found = Propagation.of(path, wave, 0.6, row.number("sea_share"));

      row.assertNear("free_space_loss", found.freeSpaceLoss(), 1e-4);
      row.assertNear("bullington_loss", found.bullingtonLoss(), 1e-4);
      row.assertNear("diffraction_loss", found.diffractionLoss(), 1e-4);
    }
  }

  private TableRow link(Land land, double from, double to, Consumer<Job.Builder> change) {
    Trial trial =
        new Trial(Kind.LINKS, land, folder)
            .from(0, 0)
            .sight(sight -> sight.setObserverHeight(from).setTargetHeight(to));
    trial
        .job
        .getLinksBuilder()
        .setFrequency(299.8)
        .addTargetPointsBuilder()
        .setX(land.x(land.grid().bounds().width() - 1))
        .setY(land.y(0));
    return trial.with(change).run().rows("links.csv").get(0);
  }

  @Test
  void aKnifeEdgeHasItsTextbookClearanceAndLoss() {
    Land land =
        Land.write(
            folder.resolve("edge.tif"),
            Land.grid(101, 1, 100, 100),
            (column, row) -> column == 50 ? 1000 : 0);
    Consumer<Job.Builder> flat = job -> job.getSightBuilder().setNoCurvature(true);
    // With a wavelength of 1 m, the zone's radius is 50 m at the edge.
    TableRow grazing = link(land, 1000, 1000, flat);
    grazing.assertNear("fresnel_ratio", 0, 0);
    grazing.assertNear("fresnel_height_needed", 30, 0.001);
    grazing.assertNear("bullington_loss", 6.033 + (1 - Math.exp(-6.033 / 6)) * 10.2, 0.002);

    TableRow clear = link(land, 1030, 1030, flat);
    clear.assertNear("fresnel_ratio", 0.6, 0);
    clear.assertNear("fresnel_height_needed", 0, 0);
    clear.assertNear("diffraction_loss", 0, 0);
    link(land, 1030, 1030, flat.andThen(job -> job.getLinksBuilder().setFresnel(1)))
        .assertNear("fresnel_height_needed", 20, 0.001);
  }

  @Test
  void theSeaIsWhatSeaLevelMade() {
    Land coast =
        Land.write(
            folder.resolve("coast.tif"),
            Land.grid(801, 1, 100, 100),
            (column, row) ->
                column <= 200 ? 1 : column < 500 ? Double.NaN : column < 800 ? -30 : 1);
    List<TableRow> points =
        IntStream.rangeClosed(0, 800)
            .mapToObj(
                i ->
                    new TableRow(
                        Map.of(
                            "distance_m",
                            100 * i + "",
                            "ground_m",
                            i <= 200 || i == 800 ? "1" : "0",
                            "clutter_m",
                            "0")))
            .toList();
    RadioPath path = along(points, 10, 10, 6378137 * 4 / 3.0);
    Wave wave = new Wave(0.03, true);
    double expected = Propagation.of(path, wave, 0.6, 599 / 800.0).diffractionLoss();

    link(
            coast,
            10,
            10,
            job -> {
              job.getTerrainBuilder().setSeaLevel(0);
              job.getLinksBuilder()
                  .setFrequency(30)
                  .setPolarization(LinksOptions.Polarization.VERTICAL);
            })
        .assertNear("diffraction_loss", expected, 0.001);
    assertThat(Propagation.of(path, wave, 0.6, 0).diffractionLoss()).isGreaterThan(expected + 10);
  }

  @Test
  void lossesTendToTheirLimitsForAntennasOnTheGroundAndForFlatGround() {
    Land plain =
        Land.write(folder.resolve("plain.tif"), Land.grid(51, 1, 100, 100), (column, row) -> 7);

    link(plain, 30, 0, job -> {})
        .assertNear(
            "diffraction_loss", link(plain, 30, 1e-7, job -> {}).number("diffraction_loss"), 0.02);
    link(plain, 0, 0, job -> {})
        .assertNear(
            "diffraction_loss",
            link(plain, 1e-7, 1e-7, job -> {}).number("diffraction_loss"),
            0.02);
    link(plain, 10, 5, job -> job.getSightBuilder().setNoCurvature(true))
        .assertNear(
            "diffraction_loss",
            link(plain, 10, 5, job -> job.getSightBuilder().setRefraction(0.9999))
                .number("diffraction_loss"),
            0.02);
  }
}
