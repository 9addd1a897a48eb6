package org.sightline.internal.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;

/** Compares footprints with closed forms, in projections of a sphere. */
class FootprintTest {
  private static final double RADIUS = 6_371_000;
  private static final double METRES_PER_DEGREE = Math.toRadians(RADIUS);

  /** Returns a grid of square cells of 1 km. Its corner is given in kilometres. */
  private static Grid grid(String projection, double west, double north, int width, int height) {
    return new Grid(
        Land.grid(width, height, 1000, 1000).description().toBuilder()
            .setWest(1000 * west)
            .setNorth(1000 * north)
            .setCrs(Crs.of(projection + " +R=6371000").wkt())
            .build());
  }

  private static List<Polygon> validParts(Grid grid) {
    List<Polygon> parts = Footprint.of(grid);
    assertThat(new GeometryFactory().buildGeometry(parts).isValid()).isTrue();
    for (Polygon part : parts) {
      assertThat(Orientation.isCCW(part.getCoordinates())).isTrue();
      assertThat(part.getNumInteriorRing()).isZero();
      assertThat(part.getCoordinates())
          .allMatch(vertex -> Math.abs(vertex.x) <= 180 && Math.abs(vertex.y) <= 90);
    }
    return parts;
  }

  private static void assertBox(List<Polygon> parts, double tolerance, double... sides) {
    GlobeBox box = Footprint.boxOf(parts);
    assertThat(new double[] {box.west(), box.south(), box.east(), box.north()})
        .containsExactly(sides, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 2, 1, 10, 12",
    "179, 3, 2, 179, -178",
    "178, 2, 1, 178, 180",
    "-180, 2, 1, -180, -178",
    "289, 2, 1, -71, -69",
    "-170, 340, 1, -170, 170",
    "-180, 360, 1, -180, 180",
    "0, 360, 1, -180, 180"
  })
  void aGridInDegreesIsARectangleOnEachSideOfTheDateLine(
      double corner, int width, int count, double west, double east) {
    List<Polygon> parts = validParts(Globe.measured(Globe.grid(corner, 50, width, 4, 1, 1)));
    assertThat(parts).hasSize(count).allMatch(Polygon::isRectangle);
    assertBox(parts, 0, west, 46, east, 50);
  }

  @Test
  void curvedEdgesStayWithinATenthOfACell() {
    // In the sinusoidal projection, x is the longitude times the cosine of the latitude.
    List<Polygon> parts = validParts(grid("+proj=sinu", 2000, 7000, 1000, 2000));
    Coordinate[] ring = parts.get(0).getCoordinates();
    for (int i = 1; i < ring.length; i++) {
      double latitude = (ring[i - 1].y + ring[i].y) / 2;
      double y = latitude * METRES_PER_DEGREE;
      double x =
          (ring[i - 1].x + ring[i].x) / 2 * METRES_PER_DEGREE * Math.cos(Math.toRadians(latitude));
      assertThat(Stream.of(x - 2e6, x - 3e6, y - 5e6, y - 7e6))
          .anyMatch(offset -> Math.abs(offset) < 101);
    }
    double south = 5e6 / METRES_PER_DEGREE;
    double north = 7e6 / METRES_PER_DEGREE;
    double west = 2e6 / METRES_PER_DEGREE / Math.cos(5e6 / RADIUS);
    double east = 3e6 / METRES_PER_DEGREE / Math.cos(7e6 / RADIUS);
    assertBox(parts, 1e-8, west, south, east, north);
  }

  @ParameterizedTest
  @CsvSource({"90", "-90"})
  void aGridAroundAPoleSpansAllLongitudes(int pole) {
    List<Polygon> parts = validParts(grid("+proj=aeqd +lat_0=" + pole, -300, 400, 500, 500));
    // The farthest corner is 500 km from the pole.
    double edge = Math.signum(pole) * (90 - 5e5 / METRES_PER_DEGREE);
    assertThat(parts).hasSize(1);
    assertBox(parts, 1e-8, -180, Math.min(pole, edge), 180, Math.max(pole, edge));
    for (int longitude = -175; longitude < 180; longitude += 10) {
      Coordinate near = new Coordinate(longitude, Math.signum(pole) * 89.2);
      assertThat(parts.get(0).contains(new GeometryFactory().createPoint(near))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 300, 400, 90", "0, 400, 400, 90", "-200, 400, 400, 180", "-150, 300, 200, 180"})
  void aPoleOnTheBoundaryGivesASector(int west, int width, int height, double degrees) {
    List<Polygon> parts = validParts(grid("+proj=aeqd +lat_0=-90", west, height, width, height));
    GeometryFactory shapes = new GeometryFactory();
    Coordinate[] parallel = {new Coordinate(-180, -89.5), new Coordinate(180, -89.5)};
    assertThat(
            shapes.buildGeometry(parts).intersection(shapes.createLineString(parallel)).getLength())
        .isCloseTo(degrees, within(0.3));
  }

  @Test
  void aWorldMapWithCornersOffTheGlobeCoversTheWorld() {
    assertBox(validParts(grid("+proj=moll", -18100, 9100, 36200, 18200)), 0, -180, -90, 180, 90);
  }

  @Test
  void boxesAreJoinedTheShortWayRound() {
    GlobeBox fiji = new GlobeBox(177, -19, -179, -16);
    GlobeBox samoa = new GlobeBox(-173, -14, -171, -13);
    GlobeBox vanuatu = new GlobeBox(166, -20, 170, -13);
    assertThat(GlobeBox.around(List.of(fiji, samoa))).isEqualTo(new GlobeBox(177, -19, -171, -13));
    assertThat(GlobeBox.around(List.of(samoa, vanuatu)))
        .isEqualTo(new GlobeBox(166, -20, -171, -13));
    assertThat(GlobeBox.around(List.of(vanuatu, new GlobeBox(5, 45, 10, 48))))
        .isEqualTo(new GlobeBox(5, -20, 170, 48));
    assertThat(GlobeBox.around(List.of(fiji, GlobeBox.WORLD))).isEqualTo(GlobeBox.WORLD);
  }
}
