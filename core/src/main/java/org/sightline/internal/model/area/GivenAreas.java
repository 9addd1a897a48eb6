package org.sightline.internal.model.area;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.RowSettings;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Zone;
import org.sightline.proto.Job;
import org.sightline.proto.RegionOptions;

/** Reads a job's region and zones, which the choice of the grid depends on. */
public final class GivenAreas {
  /** The name of the table of zones in {@code --field}, and among the readers of input files. */
  public static final String ZONES = "zones";

  private static final Schema ZONE_FIELDS =
      Schema.ofFeatures(ZONES, RowSettings.ID, RowSettings.NAME);
  private static final Schema REGION_FIELDS = Schema.ofFeatures("region");

  // A box's side has this number of segments, so that it can bend in another CRS.
  private static final int SEGMENTS_PER_SIDE = 256;

  // The estimated heap use during planning, for each feature and for each of its vertices.
  private static final int BYTES_PER_FEATURE = 450;
  private static final int BYTES_PER_VERTEX = 70;

  private final Job job;
  private final FeatureFile features;
  private final Inputs inputs;
  private final List<GivenArea> region = new ArrayList<>();
  private final List<GivenArea> zones = new ArrayList<>();

  // The number of zones and skipped rows so far.
  private int zoneRows;

  /** Reads the files and the box. {@code demCrs} is the default CRS of coordinates. */
  public GivenAreas(Job job, Tables tables, Optional<Crs> demCrs) {
    this.job = job;
    features = new FeatureFile(tables, demCrs, Optional.empty());
    inputs = tables.inputs();
    if (job.getRegion().hasWest()) {
      region.add(box(job.getRegion()));
    }
    job.getRegion().getFilesList().forEach(this::readRegion);
    job.getZones().getFilesList().forEach(this::readZones);
  }

  private GivenArea box(RegionOptions sides) {
    Optional<Crs> given = GivenObservers.crsOf(job.getObservers());
    Optional<Crs> crs =
        sides.getDegrees()
            ? Optional.of(
                new FeatureFile(features.tables(), features.demCrs(), given).crsOfTypedDegrees())
            : given;
    // A box in degrees whose west side is east of its east side crosses the date line.
    double turn = crs.or(features::demCrs).filter(Crs::isGeographic).map(Crs::fullTurn).orElse(0.0);
    double east = sides.getEast() + (sides.getEast() < sides.getWest() - turn / 2 ? turn : 0);
    if (east <= sides.getWest() || sides.getNorth() <= sides.getSouth()) {
      throw new BadInputException(
          "--region has no area. Give WEST,SOUTH,EAST,NORTH in that order, with west less than east, and south less than north.");
    }
    Envelope box = new Envelope(sides.getWest(), east, sides.getSouth(), sides.getNorth());
    Geometry polygon =
        Densifier.densify(
            new GeometryFactory().toGeometry(box), box.maxExtent() / SEGMENTS_PER_SIDE);
    return new GivenArea("--region", Zone.getDefaultInstance(), polygon, crs);
  }

  private void readRegion(String path) {
    int before = region.size();
    // A skipped row would silently change every share, so --skip-invalid does not apply.
    features.read(
        path,
        REGION_FIELDS,
        feature -> {
          if (feature.geometry().getDimension() < 2) {
            Overlays.requirePolygons(feature);
          }
          region.add(areaOf(feature, Zone.newBuilder()));
        },
        inputs.warnings().onInvalid(false));
    if (region.size() == before) {
      throw new BadInputException(path + " has no features. Give the region as polygons.");
    }
  }

  private void readZones(String path) {
    int before = zones.size();
    Consumer<BadInputException> invalid =
        inputs.warnings().onInvalid(job.getObservers().getSkipInvalid());
    features.read(
        path,
        ZONE_FIELDS,
        this::addZone,
        problem -> {
          invalid.accept(problem);
          zoneRows++;
        });
    if (zones.size() == before) {
      throw new BadInputException(path + " has no zones. Add a row for each.");
    }
  }

  private void addZone(Feature feature) {
    Zone.Builder row = Zone.newBuilder().setId(feature.row().identifier()).setNumber(zoneRows + 1);
    if (job.getOutput().getKeepColumns()) {
      row.addAllKeptColumns(feature.row().otherColumns());
    }
    zones.add(areaOf(feature, row));
    zoneRows++;
  }

  private GivenArea areaOf(Feature feature, Zone.Builder row) {
    Geometry geometry = ofOneKind(feature);
    Zone built = row.setDimension(geometry.getDimension()).build();
    double bytes =
        BYTES_PER_FEATURE
            + (double) BYTES_PER_VERTEX * geometry.getNumPoints()
            + KeptColumns.bytesOf(built.getKeptColumnsList());
    inputs.memory().reserve(bytes, "The region and the zones", "Simplify them, or split the job");
    return new GivenArea(feature.table(), built, geometry, feature.crs());
  }

  /** Returns a feature's geometry. A collection becomes a multipoint, multiline or multipolygon. */
  private static Geometry ofOneKind(Feature feature) {
    Geometry geometry = feature.geometry();
    if (!geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      return geometry;
    }
    List<Geometry> parts = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (!(part instanceof GeometryCollection) && !part.isEmpty()) {
                parts.add(part);
              }
            });
    if (parts.stream().map(Geometry::getDimension).distinct().count() > 1) {
      throw feature
          .row()
          .error(
              "it mixes points, lines or polygons, whose sizes cannot be added. Give each kind a row of its own");
    }
    return geometry.getFactory().buildGeometry(parts);
  }

  /**
   * Returns the bounding boxes, in the DEM's CRS, of the places whose terrain the result measures.
   */
  public Stream<Envelope> boxes() {
    return (region.isEmpty() ? zones : region)
        .stream()
            .map(
                area ->
                    Reprojection.between(area.crs(), features.demCrs())
                        .apply(area.geometry())
                        .getEnvelopeInternal());
  }

  /**
   * Adds the region and the zones to a plan that has its terrain. Throws if they are off the DEM.
   */
  public void addTo(Plan.Builder plan, Overlays overlays) {
    if (!region.isEmpty()) {
      plan.setRegion(new RegionPlanner(overlays).plan(region, plan.getTerrain()));
    }
    if (!zones.isEmpty()) {
      plan.setZones(new ZonePlanner(overlays).plan(zones));
    }
  }
}
