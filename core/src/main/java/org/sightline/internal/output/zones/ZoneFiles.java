package org.sightline.internal.output.zones;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.spi.analysis.ZoneBreakdown;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Zone;

/** Writes the table of zones as CSV and as a GeoPackage, and an analysis's own table of zones. */
public final class ZoneFiles {
  private static final String TABLE = "zones.csv";
  private static final String SHAPES = "zones.gpkg";

  private final Plan plan;
  private final ZoneTable table;
  private final KeptColumns kept = new KeptColumns();

  public ZoneFiles(Plan plan, ZoneTable table) {
    this.plan = plan;
    this.table = table;
    plan.getZones().getKeptColumnsList().forEach(kept::addColumn);
  }

  /** Returns the names of the files of zones that a plan's result has. */
  public static List<String> namesOf(Plan plan) {
    List<String> names = new ArrayList<>();
    if (plan.hasZones()) {
      names.add(TABLE);
      ZoneTable.breakdownOf(plan).ifPresent(own -> names.add(own.fileName()));
      if (plan.getJob().getOutput().getExportsList().contains("gpkg")) {
        names.add(SHAPES);
      }
    }
    return names;
  }

  /** Writes a file that has one of the names of {@link #namesOf}. */
  public void write(Location file) {
    switch (file.name()) {
      case TABLE -> writeTable(file);
      case SHAPES -> writeShapes(file);
      default -> writeBreakdown(ZoneTable.breakdownOf(plan).orElseThrow(), file);
    }
  }

  private List<String> header() {
    List<String> header = new ArrayList<>(List.of("id", "number"));
    header.addAll(table.names());
    return header;
  }

  private void writeTable(Location file) {
    List<String> header = header();
    kept.appendNames(header);
    StringBuilder line = new StringBuilder();
    CsvOutput.writeLines(
        file,
        header,
        lines ->
            table.forEach(
                (zone, index, values) -> {
                  append(begin(line, zone), values);
                  for (String value : kept.valuesOf(zone.getKeptColumnsList())) {
                    line.append(',').append(value.isEmpty() ? "" : CsvOutput.field(value));
                  }
                  lines.accept(line);
                }));
  }

  private void writeBreakdown(ZoneBreakdown breakdown, Location file) {
    List<String> header = List.of("id", "number", breakdown.column(), "visible", "visible_share");
    List<String> members = breakdown.names().stream().map(CsvOutput::field).toList();
    StringBuilder line = new StringBuilder();
    CsvOutput.writeLines(
        file,
        header,
        lines ->
            table.forEach(
                (zone, index, values) -> {
                  for (int member = 0; member < members.size(); member++) {
                    begin(line, zone).append(',').append(members.get(member));
                    append(line, table.visibleFor(member, zone, index));
                    lines.accept(line);
                  }
                }));
  }

  private static StringBuilder begin(StringBuilder line, Zone zone) {
    line.setLength(0);
    return line.append(CsvOutput.field(ZoneTable.nameOf(zone)))
        .append(',')
        .append(zone.getNumber());
  }

  private static void append(StringBuilder line, double[] values) {
    for (double value : values) {
      if (value == Math.rint(value) || Double.isNaN(value)) {
        CsvOutput.append(line, value, 0);
      } else {
        line.append(',').append(Numbers.plain(value));
      }
    }
  }

  private void writeShapes(Location file) {
    List<Attribute> attributes = new ArrayList<>();
    attributes.add(new Attribute("id", AttributeType.TEXT));
    attributes.add(new Attribute("number", AttributeType.WHOLE_NUMBERS));
    table.names().forEach(name -> attributes.add(new Attribute(name, AttributeType.REAL_NUMBERS)));
    // A GeoPackage has columns of its own for the key and the geometry.
    List<String> taken = Stream.concat(header().stream(), Stream.of("fid", "geom")).toList();
    kept.namesAfter(taken).forEach(name -> attributes.add(new Attribute(name, AttributeType.TEXT)));
    VectorOutput.write(
        file,
        Crs.ofOptional(plan.getTerrain().getGrid().getCrs()),
        List.of(
            new VectorOutput.Table(
                "zones", geometryType(), attributes, plan.getZones().getCount())),
        layers ->
            table.forEach(
                (zone, index, values) -> {
                  List<Object> row =
                      new ArrayList<>(List.of(ZoneTable.nameOf(zone), (double) zone.getNumber()));
                  DoubleStream.of(values).forEach(row::add);
                  row.addAll(kept.valuesOf(zone.getKeptColumnsList()));
                  layers.get(0).add(asCollection(zone), row);
                }));
  }

  private VectorOutput.GeometryType geometryType() {
    List<Integer> dimensions = plan.getZones().getDimensionsList();
    return dimensions.size() > 1
        ? VectorOutput.GeometryType.MIXED
        : switch (dimensions.get(0)) {
          case 0 -> VectorOutput.GeometryType.MULTIPOINTS;
          case 1 -> VectorOutput.GeometryType.LINES;
          default -> VectorOutput.GeometryType.POLYGONS;
        };
  }

  /** Returns a zone's parts as a multipoint, multiline or multipolygon, which may be empty. */
  private static Geometry asCollection(Zone zone) {
    List<Geometry> parts = new ArrayList<>();
    if (!zone.getGeometry().isEmpty()) {
      Geometry geometry = ShapeBuckets.geometry(zone.getGeometry());
      IntStream.range(0, geometry.getNumGeometries())
          .mapToObj(geometry::getGeometryN)
          .forEach(parts::add);
    }
    GeometryFactory factory = new GeometryFactory();
    return switch (zone.getDimension()) {
      case 0 -> factory.createMultiPoint(GeometryFactory.toPointArray(parts));
      case 1 -> factory.createMultiLineString(GeometryFactory.toLineStringArray(parts));
      default -> factory.createMultiPolygon(GeometryFactory.toPolygonArray(parts));
    };
  }
}
