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
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;

/** The layers and features of any vector file that GDAL reads. */
public final class VectorFile {
  static final List<String> WORKBOOK_DRIVERS = List.of("XLSX", "ODS", "XLS");

  // GDAL repeats the vertices of a GPX file's lines as points in these layers.
  private static final Set<String> GPX_VERTEX_LAYERS = Set.of("route_points", "track_points");

  private VectorFile() {}

  /**
   * One feature.
   *
   * @param place the file, layer and position, to name it in a message
   * @param values one for each of the layer's fields, and empty where it is not set
   * @param geometry with NaN for a Z coordinate that it does not have
   */
  public record Entry(String place, List<String> values, Optional<Geometry> geometry) {}

  /** One layer, while its file is open. */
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
      // A GeoPackage keeps a whole-numbered "id" as its key, not among its fields.
      keyIsId =
          layer.GetFIDColumn().equalsIgnoreCase("id")
              && fields.stream().noneMatch("id"::equalsIgnoreCase);
      if (keyIsId) {
        fields.add("id");
      }
    }

    /** The file and the layer, to name it in a message. */
    public String name() {
      return name;
    }

    public List<String> fields() {
      return fields;
    }

    /** Whether it is a sheet of a workbook, whose header is one of its rows. */
    public boolean isSheet() {
      return WORKBOOK_DRIVERS.contains(driver);
    }

    /** Whether the field at this position is one of text, and not of numbers or dates. */
    public boolean holdsText(int field) {
      return textFields.get(field);
    }

    /** Whether GDAL gives it a CRS even if its file names none. */
    public boolean impliesCrs() {
      return driver.startsWith("GeoJSON");
    }

    /** Visits the values of all fields of text, and leaves the layer to be read from its start. */
    public void forEachText(Consumer<String> visitor) {
      for (Feature feature = layer.GetNextFeature();
          feature != null;
          feature = layer.GetNextFeature()) {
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
      // A GeoPackage gives layers without a CRS a placeholder.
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
     * Text comes as bytes, since bindings that another has built garble characters beyond U+FFFF.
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
   * Opens a vector file and passes its layers, in order, to a reader that must not keep them.
   *
   * @param only the name of the one layer wanted, or empty for all
   */
  public static void read(Source source, String only, Consumer<List<OpenLayer>> reader) {
    source
        .file()
        .withGdal(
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
    org.gdal.ogr.Geometry linear = stored.GetLinearGeometry();
    try {
      linear.SetMeasured(0);
      return Optional.of(new WKBReader().read(linear.ExportToWkb()));
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadInputException(
          place + " has a geometry that cannot be used (" + e.getMessage() + "). Mend it.", e);
    } finally {
      linear.delete();
    }
  }
}
