package org.sightline.internal.analysis.horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gpkg.GeoPackageOutput;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.HorizonRays;
import org.sightline.proto.Job;

/** Writes a result's horizons as a table, and as 3D lines. */
final class HorizonFiles {
  private static final double[] NO_NUMBERS = {};

  private HorizonFiles() {}

  static void writeTable(Results results, Location file) {
    Scene scene = results.scene();
    int decimals = ObserverTable.decimalsOf(scene.grid());
    Optional<Reprojection> toDem = scene.terrain().toDemCrs();
    List<String> header =
        new ArrayList<>(List.of("id", "azimuth", "angle", "distance", "x", "y", "limited"));
    toDem.ifPresent(own -> header.addAll(ObserverTable.DEM_PLACE));
    header.add("over_voids");
    CsvOutput.writeLines(
        file,
        header,
        lines ->
            Horizons.forEach(
                results,
                (eye, rays) -> {
                  String id = CsvOutput.field(Identifiers.name(eye));
                  for (HorizonRays.Ray ray : rays) {
                    StringBuilder line = new StringBuilder(id);
                    CsvOutput.append(line, HorizonTasks.azimuthOf(ray.getSector(), scene.job()), 6);
                    CsvOutput.append(line, Horizons.angle(ray.getSlope()), 4);
                    CsvOutput.append(line, ray.getDistance(), 3);
                    CsvOutput.append(line, ray.getX(), decimals);
                    CsvOutput.append(line, ray.getY(), decimals);
                    CsvOutput.append(line, ray.getLimited() ? 1 : 0, 0);
                    ObserverTable.appendDemPlace(line, ray.getX(), ray.getY(), toDem);
                    CsvOutput.append(line, ray.getOverVoids() ? 1 : 0, 0);
                    lines.accept(line);
                  }
                }));
  }

  static void writeObservers(Results results, Location file) {
    List<ObserverTable.Measure> measures = List.of(ObserverTable.Measure.noVisibleArea());
    Scene scene = results.scene();
    ObserverTable.write(file, scene.job(), scene.terrain(), results.eyes()::forEach, measures);
  }

  static void writeSkylines(Results results, Location file) {
    List<Attribute> id = List.of(new Attribute("id", VectorOutput.AttributeType.TEXT));
    VectorOutput.Table table =
        new VectorOutput.Table(
            "horizons", VectorOutput.GeometryType.LINES_3D, id, results.eyes().size());
    Job job = results.scene().job();
    long rays = (long) results.eyes().size() * job.getHorizon().getSectors();
    GeoPackageOutput.write(
        file,
        Crs.ofGrid(results.scene().grid()),
        List.of(new GeoPackageOutput.Layer(table, rays)),
        layers ->
            Horizons.forEach(
                results,
                (eye, own) -> {
                  String[] name = {Identifiers.name(eye)};
                  for (List<Coordinate> run : skyline(own, job)) {
                    layers.get(0).add(ordinates(run), name, NO_NUMBERS);
                  }
                }));
  }

  private static double[] ordinates(List<Coordinate> line) {
    double[] xyz = new double[3 * line.size()];
    int next = 0;
    for (Coordinate vertex : line) {
      xyz[next++] = vertex.getX();
      xyz[next++] = vertex.getY();
      xyz[next++] = vertex.getZ();
    }
    return xyz;
  }

  /** Passes each observer's skyline to {@code visitor}, as KMZ lines draped on the ground. */
  static void placemarks(Results results, Consumer<Placemark> visitor) {
    Horizons.forEach(
        results,
        (eye, rays) -> {
          for (List<Coordinate> run : skyline(rays, results.scene().job())) {
            String name = Identifiers.name(eye);
            visitor.accept(
                new Placemark(
                    "Skylines",
                    name,
                    "The skyline of observer " + name,
                    Placemark.Colour.RED,
                    run.stream().map(place -> new Coordinate(place.x, place.y)).toList()));
          }
        });
  }

  /**
   * Returns lines that join the rays' horizon points clockwise. The result is one closed line if
   * every sector has a horizon point. Otherwise the line is broken at each sector that has none.
   */
  static List<List<Coordinate>> skyline(List<HorizonRays.Ray> rays, Job job) {
    int sectors = job.getHorizon().getSectors();
    @Nullable Coordinate[] places = new Coordinate[sectors];
    for (HorizonRays.Ray ray : rays) {
      if (Horizons.meetsGround(ray)) {
        places[ray.getSector()] = new Coordinate(ray.getX(), ray.getY(), ray.getElevation());
      }
    }
    int first = Math.max(0, Arrays.asList(places).indexOf(null));
    List<List<Coordinate>> lines = new ArrayList<>(List.of(new ArrayList<>()));
    for (int sector = first; sector <= first + sectors; sector++) {
      Coordinate place = places[sector % sectors];
      if (place == null) {
        lines.add(new ArrayList<>());
      } else {
        lines.get(lines.size() - 1).add(place);
      }
    }
    return lines.stream().filter(line -> line.size() > 1).toList();
  }
}
