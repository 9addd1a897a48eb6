package org.sightline.internal.io.gdal;

import static org.sightline.internal.io.gdal.VectorOutput.checked;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.gdal.ogr.DataSource;
import org.gdal.ogr.Feature;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.io.gdal.VectorOutput.FeatureSink;
import org.sightline.internal.io.gdal.VectorOutput.Table;

/**
 * A temporary GeoPackage that has all of a file's schema and metadata, but not the rows of its
 * large layers. Another writer copies it and adds those rows. Closing it deletes it.
 */
public final class GeoPackageSkeleton implements AutoCloseable {
  // This many digits are enough to identify any double.
  private static final MathContext EXTENT_DIGITS = new MathContext(18);

  private final Location folder = TemporaryFiles.newFolder();
  private final Location local;
  private final int pageSize;

  /** Prepares the skeleton of the file {@code name}, with pages of {@code pageSize} bytes. */
  public GeoPackageSkeleton(String name, int pageSize) {
    local = folder.child(name);
    this.pageSize = pageSize;
  }

  /** The feature count and the horizontal extent of a layer whose rows are added later. */
  public record Totals(String layer, long features, Envelope extent) {}

  /** Adds the features of the small layers. */
  @FunctionalInterface
  public interface Filler<T> {
    /** Is given a sink for each table, and the number by which geometries refer to the CRS. */
    T fill(List<FeatureSink> sinks, int srsId);
  }

  /** Creates the file with at least one table, and returns the result of {@code filler}. */
  public <T> T create(Optional<Crs> crs, List<Table> tables, Filler<T> filler) {
    return withPlainPages(
        () ->
            VectorOutput.withSource(
                () -> VectorOutput.create(local),
                source ->
                    VectorOutput.withLayers(
                        source,
                        local,
                        crs,
                        tables,
                        sinks -> {
                          int srsId = select(source, "SELECT srs_id FROM gpkg_geometry_columns");
                          return VectorOutput.inTransaction(
                              source, () -> filler.fill(List.copyOf(sinks), srsId));
                        })));
  }

  /**
   * Records the totals of layers that are still empty, and returns the number of each one's root
   * page, by the layer's name.
   */
  public Map<String, Integer> declare(List<Totals> layers) {
    // The file is opened anew, so that GDAL has no totals of its own to store over these.
    Map<String, Integer> roots =
        withPlainPages(
            () ->
                VectorOutput.withSource(
                    () -> ogr.Open(local.path(), true), source -> declare(source, layers)));
    VectorOutput.requireComplete(local, FileCompleteness.isCompleteDatabase(local));
    return roots;
  }

  private static Map<String, Integer> declare(DataSource source, List<Totals> layers) {
    Map<String, Integer> roots = new LinkedHashMap<>();
    for (Totals totals : layers) {
      String name = "'" + totals.layer().replace("'", "''") + "'";
      if (totals.features() > 0) {
        Envelope box = totals.extent();
        execute(
            source,
            "INSERT INTO sqlite_sequence VALUES (%s, %s)".formatted(name, totals.features()));
        execute(
            source,
            "UPDATE gpkg_ogr_contents SET feature_count = %s WHERE table_name = %s"
                .formatted(totals.features(), name));
        execute(
            source,
            "UPDATE gpkg_contents SET min_x = %s, min_y = %s, max_x = %s, max_y = %s WHERE table_name = %s"
                .formatted(
                    decimal(box.getMinX()),
                    decimal(box.getMinY()),
                    decimal(box.getMaxX()),
                    decimal(box.getMaxY()),
                    name));
      }
      roots.put(
          totals.layer(),
          select(source, "SELECT rootpage FROM sqlite_master WHERE name = " + name));
    }
    return roots;
  }

  public Path path() {
    return Path.of(local.path());
  }

  @Override
  public void close() {
    folder.delete();
  }

  /** Fixes the layout of pages, which the user's settings or SQLite's build could change. */
  private <T> T withPlainPages(Supplier<T> calls) {
    return Gdal.configured(
        Map.of("OGR_SQLITE_PRAGMA", "page_size=" + pageSize + ",auto_vacuum=NONE"), calls);
  }

  /** Avoids Double.toString, whose digits differ between releases of Java. */
  private static String decimal(double value) {
    return new BigDecimal(value).round(EXTENT_DIGITS).toString();
  }

  private static void execute(DataSource source, String statement) {
    Layer result = source.ExecuteSQL(statement);
    if (result != null) {
      source.ReleaseResultSet(result);
    }
    checked(source);
  }

  /** Returns the integer in the first column of a query's first row. */
  private static int select(DataSource source, String query) {
    Layer result = checked(source.ExecuteSQL(query));
    try {
      Feature row = checked(result.GetNextFeature());
      int value = row.GetFieldAsInteger(0);
      row.delete();
      return value;
    } finally {
      source.ReleaseResultSet(result);
    }
  }
}
