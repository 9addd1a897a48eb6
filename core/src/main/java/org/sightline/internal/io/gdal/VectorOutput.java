package org.sightline.internal.io.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Vector;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gdal.gdal.gdal;
import org.gdal.ogr.DataSource;
import org.gdal.ogr.Feature;
import org.gdal.ogr.FieldDefn;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;
import org.gdal.osr.SpatialReference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKBWriter;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;

/** Writes a result's vector files. The same features always produce a byte-identical file. */
public final class VectorOutput {
  /** The number of decimals for coordinates in degrees, which resolves about 0.1 mm. */
  public static final int DECIMALS_OF_DEGREES = 9;

  // SQLite's crash protection is turned off, because the file is temporary until it is complete.
  private static final Map<String, String> REPEATABLE =
      Map.of(
          "OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z",
          "OGR_GPKG_ALLOW_THREADED_RTREE", "NO",
          "OGR_SQLITE_SYNCHRONOUS", "OFF",
          "OGR_SQLITE_JOURNAL", "OFF");
  // A layer with more features than this gets no spatial index, because GDAL 3.6 takes over twice
  // as long to index a feature as to store it.
  private static final long MAX_INDEXED_FEATURES = 100_000;

  private VectorOutput() {}

  /** The kinds of geometry that a layer may have. */
  public enum GeometryType {
    POINTS(ogr.wkbPoint, 2),
    POLYGONS(ogr.wkbMultiPolygon, 2),
    MULTIPOINTS(ogr.wkbMultiPoint, 2),
    LINES(ogr.wkbMultiLineString, 2),
    MIXED(ogr.wkbUnknown, 2),
    POINTS_3D(ogr.wkbPoint25D, 3),
    LINES_3D(ogr.wkbLineString25D, 3);

    private final int code;
    private final int dimensions;

    GeometryType(int code, int dimensions) {
      this.code = code;
      this.dimensions = dimensions;
    }
  }

  /** The data type of an attribute column. */
  public enum AttributeType {
    TEXT(ogr.OFTString),
    WHOLE_NUMBERS(ogr.OFTInteger),
    REAL_NUMBERS(ogr.OFTReal);

    private final int code;

    AttributeType(int code) {
      this.code = code;
    }
  }

  /** A column of a layer. */
  public record Attribute(String name, AttributeType type) {}

  /**
   * The definition of one layer of a vector file.
   *
   * @param maxFeatures an estimate of the maximum number of features. A very large layer gets no
   *     spatial index.
   */
  public record Table(
      String name, GeometryType geometryType, List<Attribute> attributes, long maxFeatures) {
    /** Returns whether the layer gets a spatial index in a GeoPackage. */
    public boolean hasIndex() {
      return maxFeatures <= MAX_INDEXED_FEATURES;
    }

    /** Returns a copy that gets no spatial index, however few features it has. */
    public Table withoutIndex() {
      return new Table(name, geometryType, attributes, Long.MAX_VALUE);
    }
  }

  /** Receives the features to write to one layer. */
  public interface FeatureSink {
    /** Adds a feature, with a String or a Double for each attribute. NaN is written as null. */
    void add(Geometry geometry, List<?> values);

    /**
     * Adds a single-part multipolygon feature from its outline {@code filled} and its {@code
     * holes}. The holes are streamed, so that they need not all be on the heap at once.
     */
    void addWithHoles(Polygon filled, Stream<Polygon> holes, List<?> values);
  }

  /**
   * Writes a vector file, with only one feature in memory at a time. The format is GeoPackage,
   * unless the name ends in .geojson. A GeoJSON file has one layer and no CRS, and its coordinates
   * must be WGS 84 longitudes and latitudes.
   *
   * @param writer a callback that adds the features. It is called once, with a sink for each table.
   */
  public static void write(
      Location file, Optional<Crs> crs, List<Table> tables, Consumer<List<FeatureSink>> writer) {
    // SQLite needs a seekable file, which cloud storage lacks, so write to a local folder first.
    Location folder = TemporaryFiles.newFolder();
    try {
      Location local = folder.child(file.name());
      long features =
          withSource(() -> create(local), source -> fill(source, local, crs, tables, writer));
      requireComplete(
          local,
          isGeoJson(file)
              ? FileCompleteness.isCompleteGeoJson(local, features)
              : FileCompleteness.isCompleteDatabase(local));
      file.write(out -> Files.copy(Path.of(local.path()), out));
    } finally {
      folder.delete();
    }
  }

  /** Creates the layers, has {@code writer} fill them, and returns the number of features. */
  private static long fill(
      DataSource source,
      Location file,
      Optional<Crs> crs,
      List<Table> tables,
      Consumer<List<FeatureSink>> writer) {
    return withLayers(
        source,
        file,
        crs,
        tables,
        layers -> {
          Supplier<Long> writing =
              () -> {
                writer.accept(List.copyOf(layers));
                return layers.stream().mapToLong(layer -> layer.count).sum();
              };
          return isGeoJson(file) ? writing.get() : inTransaction(source, writing);
        });
  }

  /**
   * Calls {@code work} with an empty temporary GeoPackage, for intermediate data that might not fit
   * in memory. The GeoPackage is named after {@code file}.
   */
  static void withScratch(Location file, Consumer<DataSource> work) {
    Location folder = TemporaryFiles.newFolder();
    try {
      withSource(
          () -> create(folder.child(file.name() + ".gpkg")),
          source -> {
            work.accept(source);
            return true;
          });
    } finally {
      folder.delete();
    }
  }

  /** Creates an empty file on the local disk, or returns null if GDAL cannot. */
  static @Nullable DataSource create(Location local) {
    return ogr.GetDriverByName(isGeoJson(local) ? "GeoJSON" : "GPKG")
        .CreateDataSource(local.path());
  }

  /** Opens a temporary file with repeatable settings, calls {@code work}, and closes the file. */
  static <T> T withSource(Supplier<@Nullable DataSource> opener, Function<DataSource, T> work) {
    return Gdal.configured(
        REPEATABLE,
        () -> {
          gdal.ErrorReset();
          DataSource source = checked(opener.get());
          T result;
          try {
            result = work.apply(source);
          } catch (RuntimeException e) {
            // GDAL's bindings report a failed call as a plain RuntimeException with no reason, so
            // replace it with GDAL's last error.
            throw e.getClass() == RuntimeException.class ? failure(Gdal.lastError()) : e;
          } finally {
            source.delete();
          }
          return checked(result);
        });
  }

  /** Creates a layer for each table, and calls {@code work} with them. */
  static <T> T withLayers(
      DataSource source,
      Location file,
      Optional<Crs> crs,
      List<Table> tables,
      Function<List<OpenLayer>, T> work) {
    List<OpenLayer> layers = new ArrayList<>();
    try {
      tables.forEach(table -> layers.add(new OpenLayer(source, table, crs, file)));
      return work.apply(layers);
    } finally {
      layers.forEach(layer -> layer.feature.delete());
    }
  }

  static <T> T inTransaction(DataSource source, Supplier<T> work) {
    source.StartTransaction();
    T result = work.get();
    checkedStatus(source.CommitTransaction());
    return result;
  }

  static void requireComplete(Location file, boolean isComplete) {
    if (!isComplete) {
      throw failure(file.name() + " was cut short");
    }
  }

  private static boolean isGeoJson(Location file) {
    return file.name().endsWith(".geojson");
  }

  /** A layer that is being written. For speed, one GDAL Feature object is reused for every row. */
  static final class OpenLayer implements FeatureSink {
    private final Layer layer;
    private final Feature feature;
    private final WKBWriter encoder;
    private long count;

    @SuppressWarnings("JdkObsolete") // GDAL takes its options as a Vector.
    OpenLayer(DataSource source, Table table, Optional<Crs> crs, Location file) {
      SpatialReference reference = crs.map(own -> new SpatialReference(own.wkt())).orElse(null);
      String index = "SPATIAL_INDEX=" + (table.hasIndex() ? "YES" : "NO");
      List<String> options =
          isGeoJson(file)
              ? List.of("RFC7946=YES", "COORDINATE_PRECISION=" + DECIMALS_OF_DEGREES)
              : List.of(index);
      layer =
          checked(
              source.CreateLayer(
                  table.name(), reference, table.geometryType().code, new Vector<>(options)));
      for (Attribute attribute : table.attributes()) {
        layer.CreateField(new FieldDefn(attribute.name(), attribute.type().code));
      }
      feature = new Feature(layer.GetLayerDefn());
      encoder = new WKBWriter(table.geometryType().dimensions);
    }

    @Override
    public void add(Geometry geometry, List<?> values) {
      store(toGdal(geometry), values);
    }

    @Override
    public void addWithHoles(Polygon filled, Stream<Polygon> holes, List<?> values) {
      org.gdal.ogr.Geometry all =
          toGdal(filled.getFactory().createMultiPolygon(new Polygon[] {filled}));
      org.gdal.ogr.Geometry polygon = all.GetGeometryRef(0);
      holes.forEachOrdered(
          hole -> {
            org.gdal.ogr.Geometry own = toGdal(hole);
            polygon.AddGeometry(own.GetGeometryRef(0));
            own.delete();
          });
      store(all, values);
    }

    private org.gdal.ogr.Geometry toGdal(Geometry geometry) {
      return org.gdal.ogr.Geometry.CreateFromWkb(encoder.write(geometry));
    }

    private void store(org.gdal.ogr.Geometry geometry, List<?> values) {
      feature.SetFID(-1);
      feature.SetGeometryDirectly(geometry);
      for (int i = 0; i < values.size(); i++) {
        if (!(values.get(i) instanceof Double number)) {
          setText(i, String.valueOf(values.get(i)));
        } else if (number.isNaN()) {
          feature.SetFieldNull(i);
        } else {
          feature.SetField(i, number.doubleValue());
        }
      }
      layer.CreateFeature(feature);
      checked(feature);
      count++;
    }

    /**
     * Sets a text field. Text with characters above U+FFFF is passed as bytes, because third-party
     * builds of GDAL's Java bindings corrupt those characters.
     */
    private void setText(int field, String text) {
      if (text.codePointCount(0, text.length()) == text.length()) {
        feature.SetField(field, text);
      } else {
        feature.SetFieldBinaryFromHexString(field, HexFormat.of().formatHex(text.getBytes(UTF_8)));
      }
    }
  }

  /** Returns a GDAL call's {@code result}, or throws if it is null or GDAL has a pending error. */
  static <T> T checked(@Nullable T result) {
    if (result == null || Gdal.failed()) {
      throw failure(Gdal.lastError());
    }
    return result;
  }

  /** Returns the {@code status} of a GDAL write call if it is 0 (success), and otherwise throws. */
  static int checkedStatus(int status) {
    if (status != 0) {
      throw failure(Gdal.lastError());
    }
    return status;
  }

  /** Returns a write error that points to the temporary folder, where GDAL writes vector files. */
  private static UncheckedIOException failure(String reason) {
    // Remove the failed SQL statement, which GDAL quotes in full in its error message.
    return TemporaryFiles.failure(
        new IOException(reason.replaceFirst("^sqlite3_exec\\(.*\\) failed: ", "")));
  }
}
