package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygon;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.ObserverOptions.UseZ;

/** Reads the points, lines and polygons of a job's observers or targets, in input order. */
public final class GivenObservers {
  /** The height of an eye above the ground, in metres, if none is given. */
  public static final double DEFAULT_HEIGHT = 1.75;

  /** The limit on observers, because the survey analysis packs an observer's index into 22 bits. */
  public static final int MAX_OBSERVERS = 4_000_000;

  // The estimated heap use during planning, for each input row and for each of its vertices.
  private static final int BYTES_PER_ROW = 420;
  private static final int BYTES_PER_VERTEX = 90;

  private final List<GivenObserver> observers = new ArrayList<>();
  private final ObserverOptions options;
  private final Dem dem;
  private final Inputs inputs;
  private final Warnings warnings;
  private final Optional<Crs> givenCrs;
  private final RowSettings settings;
  private final HeightDatums datums;
  private final EyeRows rows;
  private final String noun;
  private final boolean keepsColumns;

  private GivenObservers(Job job, Dem dem, Inputs inputs, EyeRows rows) {
    this.rows = rows;
    noun = rows.noun();
    keepsColumns = job.getOutput().getKeepColumns();
    this.options = job.getObservers();
    this.dem = dem;
    this.inputs = inputs;
    warnings = inputs.warnings();
    givenCrs = crsOf(options);
    datums = new HeightDatums(dem, warnings);
    settings = new RowSettings(job.getSight(), dem.hasFeet(), warnings);
    if (job.getSight().hasObserverElevation() && settings.hasOwnHeight()) {
      warnings.add(
          "--observer-elevation is the elevation of the eye itself, so --observer-height is not added to it. Remove one of them.");
    }
  }

  /** Returns whether the options give any observers: points, files or {@code --observer-grid}. */
  public static boolean areAnyIn(ObserverOptions options) {
    return options.getPointsCount() + options.getFilesCount() > 0 || options.hasGrid();
  }

  /** Returns the CRS of {@code --observer-crs}, or empty if the DEM's CRS is the default. */
  public static Optional<Crs> crsOf(ObserverOptions options) {
    return options.getCrs().isEmpty()
        ? Optional.empty()
        : Optional.of(Crs.ofOption("--observer-crs", options.getCrs()));
  }

  /** Converts observers from the Java API, which replace any in the job's options. */
  public static GivenObservers of(List<Observer> given, Job job, Dem dem, Inputs inputs) {
    GivenObservers all = new GivenObservers(job, dem, inputs, EyeRows.OBSERVERS);
    for (Observer observer : given) {
      try {
        all.add(GivenObserver.of(observer, job.getSight(), all.givenCrs));
      } catch (BadInputException problem) {
        all.warnings.onInvalid(all.options.getSkipInvalid()).accept(problem);
        all.observers.add(GivenObserver.SKIPPED);
      }
    }
    all.datums.close();
    all.warnings.finishRows();
    return all;
  }

  /** Reads one input's points and files. Targets do not take the job's observer settings. */
  public static GivenObservers read(EyeInput input, Job job, Dem dem, Tables tables) {
    Job.Builder own = job.toBuilder().setObservers(input.options());
    if (input.rows().areTargets()) {
      own.clearSight();
    }
    return new GivenObservers(own.build(), dem, tables.inputs(), input.rows()).readAll(tables);
  }

  private GivenObservers readAll(Tables tables) {
    FeatureFile features = new FeatureFile(tables, dem.crs(), givenCrs);
    for (ObserverOptions.Point point : options.getPointsList()) {
      String place =
          "--" + noun + " " + Numbers.plain(point.getX()) + "," + Numbers.plain(point.getY());
      Optional<Crs> crs = point.getDegrees() ? Optional.of(features.crsOfTypedDegrees()) : givenCrs;
      Geometry geometry = FeatureFile.point(point.getX(), point.getY());
      add(new GivenObserver(place, "", geometry, crs, ofJob(), false));
    }
    try (datums) {
      options.getFilesList().forEach(path -> read(path, features));
    }
    return this;
  }

  public ObserverOptions options() {
    return options;
  }

  public EyeRows rows() {
    return rows;
  }

  /** Returns the job's default settings, for observers that do not come from a table row. */
  Eye ofJob() {
    return rows.areTargets() ? RowSettings.PLAIN_TARGET : settings.ofJob();
  }

  private void read(String path, FeatureFile features) {
    int before = observers.size();
    Consumer<BadInputException> invalid = warnings.onInvalid(options.getSkipInvalid());
    features.read(
        path,
        rows.schema(),
        feature -> add(observer(feature)),
        problem -> {
          invalid.accept(problem);
          observers.add(GivenObserver.SKIPPED);
        });
    if (observers.size() == before) {
      throw new BadInputException(path + " has no " + noun + "s. Add a row for each.");
    }
  }

  /** Converts an absolute elevation from the vertical datum of --observer-crs to the DEM's. */
  private GivenObserver inDemDatum(GivenObserver observer) {
    Eye eye = observer.settings();
    if (!eye.getAbsolute()
        || observer.elevationFromZ()
        || givenCrs.isEmpty()
        || !observer.crs().equals(givenCrs)) {
      return observer;
    }
    double shift =
        datums.shiftAt(observer.geometry().getCoordinate(), givenCrs, false, "--observer-crs");
    Eye shifted = eye.toBuilder().setElevation(eye.getElevation() + shift).build();
    return new GivenObserver(
        observer.place(), observer.id(), observer.geometry(), observer.crs(), shifted, false);
  }

  private void add(GivenObserver given) {
    GivenObserver observer = inDemDatum(given);
    double vertices = observer.geometry().getNumPoints();
    double bytes =
        BYTES_PER_ROW
            + observer.place().length()
            + BYTES_PER_VERTEX * vertices
            + KeptColumns.bytesOf(observer.settings().getKeptColumnsList());
    inputs.memory().reserve(bytes, "The " + noun + "s", "Split them among several jobs");
    observers.add(observer);
  }

  private GivenObserver observer(Feature feature) {
    Row row = feature.row();
    Eye eye = rows.reader().apply(settings, feature);
    if (keepsColumns) {
      eye = eye.toBuilder().addAllKeptColumns(row.otherColumns()).build();
    }
    boolean useZ = options.getUseZ() != UseZ.Z_UNUSED;
    if (useZ && feature.geometry().getDimension() > 1) {
      throw row.error(
          "it is a polygon, which has no Z coordinates inside it. Leave --use-z out, or give points or lines");
    }
    if (useZ) {
      eye = eye.toBuilder().setAbsolute(options.getUseZ() == UseZ.ELEVATION).build();
      takeZ(feature);
    } else if (!row.has("elevation") && !row.has("spot") && feature.hasZ()) {
      settings.warnOnce(
          feature, "z", "its Z coordinates are not used. " + rows.advice().onUnusedZ());
    }
    return new GivenObserver(
        row.place(),
        row.identifier(),
        feature.geometry(),
        feature.crs().or(() -> givenCrs),
        eye,
        useZ);
  }

  /** Converts each vertex's Z to metres and, if Z is an elevation, to the DEM's vertical datum. */
  private void takeZ(Feature feature) {
    Row row = feature.row();
    Range range = options.getUseZ() == UseZ.HEIGHT ? Range.NOT_NEGATIVE : Range.ANY;
    for (Coordinate vertex : feature.geometry().getCoordinates()) {
      boolean own = !Double.isNaN(vertex.getZ());
      String column = row.nameOf("z");
      double z =
          own
              ? vertex.getZ()
              : row.number(column)
                  .orElseThrow(
                      () -> row.error("it lacks a Z coordinate. Give one, or leave --use-z out"));
      z *= own || row.unit(column).isEmpty() ? metresPerZ(feature) : 1;
      if (!range.contains(z)) {
        throw row.error("its Z coordinate " + range.violation(z));
      }
      if (options.getUseZ() != UseZ.HEIGHT) {
        Optional<Crs> crs = feature.crs().or(() -> givenCrs);
        z += datums.shiftAt(vertex, crs, feature.isCrsImplied(), feature.table());
      }
      vertex.setZ(z);
    }
    for (String field : List.of("height", "elevation", "spot")) {
      if (row.has(row.nameOf(field))) {
        settings.warnOnce(
            feature, field, "--use-z takes precedence, so the field " + field + " is not used.");
      }
    }
    if (settings.hasOwnHeight()) {
      warnings.add(
          "--use-z sets the height of the eye itself, so --observer-height is not added to it.");
    }
  }

  /**
   * Returns the metres per unit of the feature's Z coordinates. If its CRS has x and y in feet, or
   * another length than metres, but declares no vertical unit, the DEM's height unit is assumed.
   */
  private double metresPerZ(Feature feature) {
    Optional<Crs> crs = feature.crs().or(() -> givenCrs).or(dem::crs);
    OptionalDouble declared = crs.map(Crs::metresPerHeightUnit).orElse(OptionalDouble.empty());
    if (declared.isEmpty()
        && crs.filter(own -> !own.isGeographic() && own.metresPerUnit() != 1).isPresent()) {
      String unit = dem.metresPerHeightUnit() == 1 ? "metres" : "the unit of the DEM's heights";
      settings.warnOnce(
          feature,
          "z unit",
          "its CRS does not give the unit of Z, so Z is assumed to be in " + unit + ".");
      return dem.metresPerHeightUnit();
    }
    return declared.orElse(1);
  }

  public boolean haveLines() {
    return observers.stream().anyMatch(observer -> observer.geometry().getDimension() == 1);
  }

  public boolean havePolygons() {
    return observers.stream().anyMatch(observer -> observer.geometry().getDimension() == 2);
  }

  /** Returns whether any observer's coordinates are in the CRS of {@code --observer-crs}. */
  public boolean useGivenCrs() {
    return givenCrs.isPresent()
        && observers.stream()
            .anyMatch(observer -> observer.crs().filter(givenCrs.get()::isSameAs).isPresent());
  }

  List<GivenObserver> all() {
    return observers;
  }

  /**
   * Returns a bounding box and radius for each point, line segment and polygon, in the DEM's CRS.
   */
  public Stream<ObserverArea> observerAreas() {
    return observers.stream().flatMap(this::areasOf);
  }

  private Stream<ObserverArea> areasOf(GivenObserver observer) {
    Geometry geometry = Reprojection.between(observer.crs(), dem.crs()).apply(observer.geometry());
    double radius = observer.settings().getRadius() + options.getSnap();
    double turn = dem.crs().orElseThrow().fullTurn();
    List<ObserverArea> observerAreas = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (part instanceof Polygon) {
                observerAreas.add(new ObserverArea(part.getEnvelopeInternal(), radius));
              }
              Coordinate[] vertices =
                  part instanceof GeometryCollection ? new Coordinate[0] : part.getCoordinates();
              for (int i = 0; i < vertices.length; i++) {
                Coordinate from = vertices[Math.max(0, i - 1)];
                Coordinate to = vertices[i];
                double x = to.x + Longitudes.turnsToward(from.x, to.x, turn);
                observerAreas.add(new ObserverArea(new Envelope(from.x, x, from.y, to.y), radius));
              }
            });
    return observerAreas.stream();
  }

  /** Returns the first observer's position in the DEM's CRS, or empty if there is none. */
  public Optional<Coordinate> first(Optional<Crs> demCrs) {
    for (GivenObserver observer : observers) {
      if (!observer.geometry().isEmpty()) {
        Coordinate given = observer.geometry().getCoordinate();
        return Optional.of(Reprojection.between(observer.crs(), demCrs).apply(given.x, given.y));
      }
    }
    return Optional.empty();
  }
}
