package org.sightline.internal.io.gdal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.ogr.Feature;
import org.gdal.ogr.FeatureDefn;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;
import org.gdal.osr.SpatialReference;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;

/** The layers and features of any vector file that GDAL reads. */
public final class VectorFile {
  static final List<String> WORKBOOK_DRIVERS = List.of("XLSX", "ODS", "XLS");

  // GDAL repeats the vertices of a GPX file's lines as points in these layers.
  private static final Set<String> GPX_VERTEX_LAYERS = Set.of("route_points", "track_points");

  private VectorFile() {}

  /**
   * One feature of a layer.
   *
   * @param place the file, layer and feature number, for messages
   * @param values one for each of the layer's fields, with an empty string for an unset field
   * @param geometry the feature's geometry, in which missing Z coordinates are NaN
   */
  public record Entry(String place, List<String> values, Optional<Geometry> geometry) {}

  /** One layer of a vector file, valid only while the file is open. */
  public static final class OpenLayer {
    private final Layer layer;
    private final String name;
    private final String driver;
    private final List<String> fields = new ArrayList<>();
    private final BitSet textFields = new BitSet();
    private final boolean keyIsId;

    private OpenLayer(Layer layer, String name, String driver) {
      this.layer = layer;
      this.name = name;
      this.driver = driver;
      FeatureDefn definition = layer.GetLayerDefn();
      for (int i = 0; i < definition.GetFieldCount(); i++) {
        fields.add(definition.GetFieldDefn(i).GetName());
        textFields.set(i, definition.GetFieldDefn(i).GetFieldType() == ogr.OFTString);
      }
      // GDAL exposes a GeoPackage's integer "id" column as the feature ID rather than as a field,
      // so add it to the fields here.
      keyIsId =
          layer.GetFIDColumn().equalsIgnoreCase("id")
              && fields.stream().noneMatch("id"::equalsIgnoreCase);
      if (keyIsId) {
        fields.add("id");
      }
    }

    /** Returns the name of the file and layer, for messages. */
    public String name() {
      return name;
    }

    public List<String> fields() {
      return fields;
    }

    /** Returns whether this is a spreadsheet's sheet, whose header is read as an ordinary row. */
    public boolean isSheet() {
      return WORKBOOK_DRIVERS.contains(driver);
    }

    /** Returns whether the field at index {@code field} has a text type. */
    public boolean holdsText(int field) {
      return textFields.get(field);
    }

    /** Returns whether GDAL assumes a CRS when a file of this format has none, as for GeoJSON. */
    public boolean impliesCrs() {
      return driver.startsWith("GeoJSON");
    }

    /** Visits every feature's text field values, then rewinds the layer to its first feature. */
    public void forEachText(Consumer<String> visitor) {
      for (Feature feature; (feature = layer.GetNextFeature()) != null; ) {
        List<String> values = valuesOf(feature);
        feature.delete();
        textFields.stream().mapToObj(values::get).forEach(visitor);
      }
      layer.ResetReading();
    }

    public boolean hasGeometry() {
      return layer.GetLayerDefn().GetGeomFieldCount() > 0;
    }

    public Optional<Crs> crs() {
      SpatialReference reference = layer.GetSpatialRef();
      if (reference == null) {
        return Optional.empty();
      }
      // A GeoPackage layer without a CRS has a placeholder CRS whose name starts with "Undefined".
      boolean undefined = String.valueOf(reference.GetName()).startsWith("Undefined ");
      String text = undefined ? "" : reference.ExportToWkt();
      reference.delete();
      return Crs.ofOptional(text);
    }

    public void forEach(Consumer<Entry> visitor) {
      for (int number = 1; ; number++) {
        String place = name + ", feature " + number;
        gdal.ErrorReset();
        Feature feature = layer.GetNextFeature();
        if (Gdal.failed()) {
          throw new BadInputException(
              place
                  + " is cut short or damaged ("
                  + Gdal.lastError()
                  + "). Export the file again.");
        }
        if (feature == null) {
          return;
        }
        Entry entry;
        try {
          entry = new Entry(place, valuesOf(feature), geometryOf(feature, place));
        } finally {
          feature.delete();
        }
        if (driver.equals("GPX")) {
          entry.geometry().ifPresent(VectorFile::forgetZeroZ);
        }
        visitor.accept(entry);
      }
    }

    /**
     * Returns a field's value as a string. Text is read as bytes and decoded here, because
     * third-party builds of GDAL's Java bindings corrupt characters above U+FFFF.
     */
    private String valueOf(Feature feature, int field) {
      return holdsText(field)
          ? SavedText.decodeValue(
              Objects.requireNonNullElse(feature.GetFieldAsBinary(field), new byte[0]))
          : feature.GetFieldAsString(field);
    }

    private List<String> valuesOf(Feature feature) {
      List<String> values = new ArrayList<>();
      for (int i = 0; i < fields.size() - (keyIsId ? 1 : 0); i++) {
        values.add(feature.IsFieldSetAndNotNull(i) ? valueOf(feature, i) : "");
      }
      if (keyIsId) {
        values.add(Long.toString(feature.GetFID()));
      }
      return values;
    }
  }

  /**
   * Opens a vector file and passes its layers, in order, to {@code reader}. The layers are invalid
   * once {@code reader} returns.
   *
   * @param only the name of the only layer to read, or an empty string for all layers
   */
  public static void read(Source source, String only, Consumer<List<OpenLayer>> reader) {
    Location file = source.file();
    GdalAccess.to(
        file,
        () -> {
          Dataset dataset = Gdal.open(source, false);
          try {
            reader.accept(layersOf(dataset, source, only));
          } finally {
            dataset.delete();
          }
          return true;
        });
  }

  private static List<OpenLayer> layersOf(Dataset dataset, Source source, String only) {
    String driver = dataset.GetDriver().getShortName();
    List<OpenLayer> layers = new ArrayList<>();
    int count = dataset.GetLayerCount();
    for (int i = 0; i < count; i++) {
      Layer layer = dataset.GetLayer(i);
      boolean repeats = driver.equals("GPX") && GPX_VERTEX_LAYERS.contains(layer.GetName());
      if (only.isEmpty() ? !repeats : only.equals(layer.GetName())) {
        String kind = WORKBOOK_DRIVERS.contains(driver) ? ", sheet " : ", layer ";
        String name = source + (count > 1 ? kind + SavedText.quoted(layer.GetName()) : "");
        layers.add(new OpenLayer(layer, name, driver));
      }
    }
    return layers;
  }

  /** Sets each Z of 0 to NaN, since GDAL gives 0 for a GPX point that has no height. */
  private static void forgetZeroZ(Geometry geometry) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (vertex.getZ() == 0) {
        vertex.setZ(Double.NaN);
      }
    }
  }

  private static Optional<Geometry> geometryOf(Feature feature, String place) {
    org.gdal.ogr.Geometry stored = feature.GetGeometryRef();
    if (stored == null || stored.IsEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new WKBReader().read(linearWkbOf(stored)));
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadInputException(
          place
              + " has a geometry that cannot be used ("
              + e.getMessage()
              + "). Repair the geometry in a GIS.",
          e);
    }
  }

  /** Returns a geometry as WKB that JTS can read, which has neither curves nor measures. */
  private static byte[] linearWkbOf(org.gdal.ogr.Geometry stored) {
    int type = stored.GetGeometryType();
    if (type >= ogr.wkbPoint && type <= ogr.wkbMultiPolygon) {
      return stored.ExportToWkb();
    }
    org.gdal.ogr.Geometry linear = stored.GetLinearGeometry();
    try {
      linear.SetMeasured(0);
      return linear.ExportToWkb();
    } finally {
      linear.delete();
    }
  }
}
