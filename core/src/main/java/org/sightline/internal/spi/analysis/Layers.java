package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/** Makes the descriptions of layers that a manifest has. */
public final class Layers {
  private Layers() {}

  /**
   * Whole numbers from 0 up to the most given, in the smallest type that leaves room for nodata.
   */
  public static Layer counts(String name, String description, String unit, long most) {
    Layer.Builder layer = named(name, description, unit).setScale(Scale.COUNT);
    if (most < 0xFF) {
      return layer.setType(CellType.UINT8).setNodata(0xFF).build();
    }
    return most < 0xFFFF
        ? layer.setType(CellType.UINT16).setNodata(0xFFFF).build()
        : layer.setType(CellType.UINT32).setNodata(0xFFFFFFFFL).build();
  }

  /** {@link #counts} of those that see a cell. If there is only one, its two values have names. */
  public static Layer views(String name, String description, String unit, long viewers) {
    Layer layer = counts(name, description, unit, viewers);
    return viewers == 1
        ? layer.toBuilder().addClasses("hidden").addClasses("visible").build()
        : layer;
  }

  /** Measurements that are never negative. */
  public static Layer measures(String name, String description, String unit, Scale scale) {
    return named(name, description, unit)
        .setType(CellType.FLOAT32)
        .setNodata(-9999)
        .setScale(scale)
        .build();
  }

  /** The values 0, 1 and so on, with a name for each. */
  public static Layer classes(String name, String description, String... classes) {
    return counts(name, description, "class", classes.length).toBuilder()
        .setScale(Scale.CLASSES)
        .addAllClasses(List.of(classes))
        .build();
  }

  public static Layer.Builder named(String name, String description, String unit) {
    return Layer.newBuilder().setName(name).setDescription(description).setUnit(unit);
  }

  /** The cells of a layer's file. They are those of its result, unless it has more. */
  public static Grid gridOf(Layer layer, Grid result) {
    return layer.hasGrid() ? new Grid(layer.getGrid()) : result;
  }

  /** The same cells, counted from the corner of the result's. */
  public static Window cellsOf(Layer layer, Grid result) {
    Grid own = gridOf(layer, result);
    return own.bounds()
        .shifted((int) Math.rint(result.column(own.x(0))), (int) Math.rint(result.row(own.y(0))));
  }
}
