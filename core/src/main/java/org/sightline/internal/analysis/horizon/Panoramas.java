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
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;
import org.sightline.proto.SightOptions.North;

/**
 * Builds the report section for horizons: the panoramas of a sample of observers, each with a
 * skyline for every distance band and with the sun's paths.
 */
record Panoramas(Scene scene, Grid grid) {
  private static final int MAX_SHOWN = 50;
  private static final int MAX_RAYS = 720;
  private static final int SUN_STEPS_PER_HOUR = 6;

  /** Returns whether the observer with index {@code eye} is in the sample that the report shows. */
  static boolean shows(int eye, int observers) {
    return eye % ((observers + MAX_SHOWN - 1) / MAX_SHOWN) == 0;
  }

  /**
   * Returns the outer distance, in metres, of the nearest distance band for which a panorama draws
   * a skyline. It is 1 km times a power of 2, chosen to span 4 to 8 cells.
   */
  static double firstBand(Grid grid) {
    double cell = Math.max(grid.typicalCellWidth(), grid.typicalCellHeight());
    return Math.scalb(1000.0, Math.getExponent(8 * cell / 1000));
  }

  static ReportSection of(Results results) {
    Panoramas panoramas = new Panoramas(results.scene(), results.scene().grid());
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
    return new ReportSection(
        data,
        shown.size() < observers
            ? List.of(
                "The report shows the panoramas of only "
                    + shown.size()
                    + " observers. horizons.csv has the horizons of all observers.")
            : List.of());
  }

  private JsonObject panorama(Eye eye, List<HorizonRays.Ray> all) {
    int every = all.size() / (MAX_RAYS + 1) + 1;
    List<HorizonRays.Ray> rays =
        IntStream.range(0, all.size()).filter(i -> i % every == 0).mapToObj(all::get).toList();
    JsonObject json = new JsonObject();
    json.addProperty("name", Identifiers.name(eye));
    json.add("place", ReportSection.place(grid, eye.getX(), eye.getY()));
    json.addProperty("step", HorizonTasks.azimuthOf(every, scene.job()));
    json.add(
        "azimuth", numbers(rays, ray -> HorizonTasks.azimuthOf(ray.getSector(), scene.job()), 3));
    json.add("distance", numbers(rays, HorizonRays.Ray::getDistance, 0));
    json.add("limited", numbers(rays, ray -> ray.getLimited() ? 1 : 0, 0));
    JsonArray places = new JsonArray();
    for (HorizonRays.Ray ray : rays) {
      boolean found = Horizons.meetsGround(ray);
      places.add(found ? ReportSection.place(grid, ray.getX(), ray.getY()) : null);
    }
    json.add("places", places);
    JsonArray bands = new JsonArray();
    int last = rays.stream().mapToInt(HorizonRays.Ray::getNearerCount).max().orElse(0);
    IntStream.rangeClosed(0, last)
        .forEach(band -> bands.add(numbers(rays, ray -> angleWithin(band, ray), 2)));
    json.add("bands", bands);
    json.add("sun", sunPaths(eye));
    return json;
  }

  /**
   * Returns the horizon angle in degrees, counting only the terrain out to the end of distance band
   * {@code band}. Returns NaN if the ray meets no terrain within that distance.
   */
  private static double angleWithin(int band, HorizonRays.Ray ray) {
    double slope = band < ray.getNearerCount() ? ray.getNearer(band) : ray.getSlope();
    return Double.isFinite(slope) ? Horizons.angle(slope) : Double.NaN;
  }

  /** Returns the sun's June and December solstice paths, or none at a pole or with no Earth CRS. */
  private JsonArray sunPaths(Eye eye) {
    JsonArray paths = new JsonArray();
    Optional<Crs> crs = Crs.ofGrid(grid).filter(Crs::isOnTheGlobe);
    if (crs.isEmpty()) {
      return paths;
    }
    Crs geographic = crs.get().isGeographic() ? crs.get() : crs.get().geographic();
    double latitude =
        Reprojection.between(crs.get(), geographic)
                .apply(grid.x(eye.getColumn() + 0.5), grid.y(eye.getRow() + 0.5))
                .y
            * geographic.degreesPerUnit();
    // At a pole, true north is undefined, and so is the sun's azimuth.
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
            ReportSection.numbers(
                DoubleStream.of(chosen.azimuthOf(way.east(), way.north()), sun.altitude()), 2));
      }
      paths.add(path);
    }
    return paths;
  }

  private static JsonArray numbers(
      List<HorizonRays.Ray> rays, ToDoubleFunction<HorizonRays.Ray> value, int decimals) {
    return ReportSection.numbers(rays.stream().mapToDouble(value), decimals);
  }
}
