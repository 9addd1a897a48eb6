package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/** Builds the metadata of output rasters (layers) for a result's manifest. */
public final class Layers {
  private Layers() {}

  /** Describes a layer of integers up to {@code max}, in the smallest type with room for nodata. */
  public static Layer counts(String name, String description, String unit, long max) {
    Layer.Builder layer = named(name, description, unit).setScale(Scale.COUNT);
    if (max < 0xFF) {
      return layer.setType(CellType.UINT8).setNodata(0xFF).build();
    }
    return max < 0xFFFF
        ? layer.setType(CellType.UINT16).setNodata(0xFFFF).build()
        : layer.setType(CellType.UINT32).setNodata(0xFFFFFFFFL).build();
  }

  /** Describes a layer of viewer counts. With one viewer, 0 is named "hidden" and 1 "visible". */
  public static Layer views(String name, String description, String unit, long viewers) {
    Layer layer = counts(name, description, unit, viewers);
    return viewers == 1
        ? layer.toBuilder().addClasses("hidden").addClasses("visible").build()
        : layer;
  }

  /** Describes a floating-point layer whose values are never negative. */
  public static Layer measures(String name, String description, String unit, Scale scale) {
    return named(name, description, unit)
        .setType(CellType.FLOAT32)
        .setNodata(-9999)
        .setScale(scale)
        .build();
  }

  /** Describes a categorical layer, whose values 0, 1, 2... have the names in {@code classes}. */
  public static Layer classes(String name, String description, String... classes) {
    return counts(name, description, "class", classes.length).toBuilder()
        .setScale(Scale.CLASSES)
        .addAllClasses(List.of(classes))
        .build();
  }

  /** Like {@link #counts}, for numbers that identify something and have no magnitude. */
  public static Layer identifiers(String name, String description, String unit, long most) {
    return counts(name, description, unit, most).toBuilder().setScale(Scale.IDENTIFIERS).build();
  }

  public static boolean holdsIntegers(Layer layer) {
    return layer.getType() != CellType.FLOAT32 && layer.getType() != CellType.FLOAT64;
  }

  public static Layer.Builder named(String name, String description, String unit) {
    return Layer.newBuilder().setName(name).setDescription(description).setUnit(unit);
  }

  /** Returns the layer's own grid if it extends beyond the result's, or else {@code result}. */
  public static Grid gridOf(Layer layer, Grid result) {
    return layer.hasGrid() ? new Grid(layer.getGrid()) : result;
  }

  /** Returns the layer's extent as a window of columns and rows on the {@code result} grid. */
  public static Window cellsOf(Layer layer, Grid result) {
    Grid own = gridOf(layer, result);
    return own.bounds()
        .shifted((int) Math.rint(result.column(own.x(0))), (int) Math.rint(result.row(own.y(0))));
  }
}
