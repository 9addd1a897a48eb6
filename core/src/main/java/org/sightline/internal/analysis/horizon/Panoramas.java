package org.sightline.internal.analysis.horizon;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;
import org.sightline.proto.SightOptions.North;

/** Gives the report some observers' horizons, band by band of distance, and the sun's paths. */
final class Panoramas {
  private static final int MOST_SHOWN = 50;
  private static final int MOST_RAYS = 720;
  private static final int SUN_STEPS_PER_HOUR = 6;

  private final Scene scene;
  private final Grid grid;

  private Panoramas(Scene scene) {
    this.scene = scene;
    grid = scene.grid();
  }

  /** Whether the report has the panorama of the eye with this index, among so many. */
  static boolean shows(int eye, int observers) {
    return eye % ((observers + MOST_SHOWN - 1) / MOST_SHOWN) == 0;
  }

  /** The metres at which the nearest band ends: 1 km, halved or doubled to suit the cells. */
  static double firstBand(Grid grid) {
    double cell = Math.max(grid.typicalCellWidth(), grid.typicalCellHeight());
    return Math.scalb(1000.0, Math.getExponent(8 * cell / 1000));
  }

  static Exhibit of(Results results) {
    Panoramas panoramas = new Panoramas(results.scene());
    int observers = results.eyes().size();
    JsonArray shown = new JsonArray();
    Horizons.forEach(
        results,
        (eye, rays) -> {
          if (shows(eye.getIndex(), observers)) {
            shown.add(panoramas.panorama(eye, rays));
          }
        });
    JsonObject data = new JsonObject();
    data.add("panoramas", shown);
    data.addProperty("firstBand", firstBand(results.scene().grid()));
    data.addProperty("sunStepsPerHour", SUN_STEPS_PER_HOUR);
    return new Exhibit(
        data,
        shown.size() < observers
            ? List.of(
                "The report shows the panoramas of only "
                    + shown.size()
                    + " observers. horizons.csv has the horizons of all observers.")
            : List.of());
  }

  private JsonObject panorama(Eye eye, List<HorizonRays.Ray> all) {
    int every = all.size() / (MOST_RAYS + 1) + 1;
    List<HorizonRays.Ray> rays =
        IntStream.range(0, all.size()).filter(i -> i % every == 0).mapToObj(all::get).toList();
    JsonObject json = new JsonObject();
    json.addProperty("name", Identifiers.name(eye));
    json.add("place", Exhibit.place(grid, eye.getX(), eye.getY()));
    json.addProperty("step", HorizonTasks.azimuthOf(every, scene.job()));
    json.add(
        "azimuth", numbers(rays, ray -> HorizonTasks.azimuthOf(ray.getSector(), scene.job()), 3));
    json.add("distance", numbers(rays, HorizonRays.Ray::getDistance, 0));
    json.add("limited", numbers(rays, ray -> ray.getLimited() ? 1 : 0, 0));
    JsonArray places = new JsonArray();
    rays.forEach(
        ray ->
            places.add(
                Horizons.meetsGround(ray) ? Exhibit.place(grid, ray.getX(), ray.getY()) : null));
    json.add("places", places);
    JsonArray bands = new JsonArray();
    int last = rays.stream().mapToInt(HorizonRays.Ray::getNearerCount).max().orElse(0);
    IntStream.rangeClosed(0, last)
        .forEach(band -> bands.add(numbers(rays, ray -> angleWithin(band, ray), 2)));
    json.add("bands", bands);
    json.add("sun", sunPaths(eye));
    return json;
  }

  /** The horizon's angle if the ground ended with a band, or NaN if there is none so near. */
  private static double angleWithin(int band, HorizonRays.Ray ray) {
    double slope = band < ray.getNearerCount() ? ray.getNearer(band) : ray.getSlope();
    return Double.isFinite(slope) ? Horizons.angle(slope) : Double.NaN;
  }

  /** The paths at the June and the December solstice, or none if the grid is not on the Earth. */
  private JsonArray sunPaths(Eye eye) {
    JsonArray paths = new JsonArray();
    Optional<Crs> crs =
        Crs.ofOptional(grid.description().getCrs())
            .filter(own -> own.isOnEarth() && (own.isGeographic() || own.isProjected()));
    if (crs.isEmpty()) {
      return paths;
    }
    Crs geographic = crs.get().isGeographic() ? crs.get() : crs.get().geographic();
    double latitude =
        Reprojection.between(crs.get(), geographic)
                .apply(grid.x(eye.getColumn() + 0.5), grid.y(eye.getRow() + 0.5))
                .y
            * geographic.degreesPerUnit();
    // On a pole there is no true north to count the sun's azimuth from.
    if (!(Math.abs(latitude) < 89.99)) {
      return paths;
    }
    Compass fromTrue = new Azimuths(grid, North.TRUE).compassAt(eye);
    Compass chosen = new Azimuths(grid, scene.job().getSight().getNorth()).compassAt(eye);
    for (double declination : new double[] {SunPath.OBLIQUITY, -SunPath.OBLIQUITY}) {
      JsonArray path = new JsonArray();
      for (int step = 0; step <= 24 * SUN_STEPS_PER_HOUR; step++) {
        SunPath.Position sun =
            new SunPath(latitude, declination).at((double) step / SUN_STEPS_PER_HOUR);
        Offsets.Vector way = Sector.toward(fromTrue.onMap(sun.azimuth()));
        path.add(
            Exhibit.numbers(
                DoubleStream.of(chosen.azimuthOf(way.east(), way.north()), sun.altitude()), 2));
      }
      paths.add(path);
    }
    return paths;
  }

  private static JsonArray numbers(
      List<HorizonRays.Ray> rays, ToDoubleFunction<HorizonRays.Ray> value, int decimals) {
    return Exhibit.numbers(rays.stream().mapToDouble(value), decimals);
  }
}
