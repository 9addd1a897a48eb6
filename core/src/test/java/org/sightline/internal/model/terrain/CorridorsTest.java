package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;

class CorridorsTest {
  /** Geodesics from the centre of an azimuthal equidistant map are straight, so PROJ gives them. */
  @Test
  void everyGeodesicBetweenTheEndsLiesInTheCorridors() {
    Random random = new Random(1);
    for (int round = 0; round < 25; round++) {
      Coordinate middle =
          new Coordinate(
              round % 3 == 0 ? 180 : random.nextInt(360) - 180, random.nextInt(160) - 80);
      double spread = Math.pow(10, random.nextDouble(-1.5, 0.9));
      List<Coordinate> ends =
          Stream.generate(
                  () ->
                      new Coordinate(
                          Math.IEEEremainder(middle.x + random.nextDouble(-spread, spread), 360),
                          middle.y + random.nextDouble(-spread, spread)))
              .limit(4)
              .toList();
      Supplier<Stream<ObserverArea>> areas =
          () ->
              ends.stream()
                  .map(end -> new ObserverArea(new Envelope(end), Double.POSITIVE_INFINITY));
      List<GlobeReach> corridors =
          Corridors.between(areas.get(), areas.get(), 0).stream()
              .map(area -> GlobeReach.of(area.place(), area.radius(), Crs.wgs84()))
              .toList();

      Crs map =
          Crs.of("+proj=aeqd +datum=WGS84 +lon_0=" + ends.get(0).x + " +lat_0=" + ends.get(0).y);
      for (Coordinate end : ends.subList(1, ends.size())) {
        Coordinate far = Reprojection.between(Crs.wgs84(), map).apply(end.x, end.y);
        for (int step = 0; step <= 20; step++) {
          Coordinate point =
              Reprojection.between(map, Crs.wgs84()).apply(far.x * step / 20, far.y * step / 20);
          assertThat(corridors.stream().anyMatch(each -> each.touches(new Envelope(point))))
              .as("%s on the way to %s", point, end)
              .isTrue();
        }
      }
    }
  }

  @Test
  void endsBeyondTheRadiusAreNotJoined() {
    List<ObserverArea> ends =
        List.of(
            new ObserverArea(new Envelope(1, 1, 0, 0), 50_000),
            new ObserverArea(new Envelope(5, 5, 0, 0), 50_000));

    assertThat(Corridors.between(ends.stream(), ends.stream(), 0))
        .isNotEmpty()
        .noneMatch(
            area ->
                GlobeReach.of(area.place(), area.radius(), Crs.wgs84())
                    .touches(new Envelope(1.1, 4.9, -1, 1)));
  }
}
