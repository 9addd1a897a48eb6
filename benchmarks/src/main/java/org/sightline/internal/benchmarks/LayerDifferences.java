package org.sightline.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconst;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.io.gdal.Gdal;
import org.sightline.proto.Layer;

/**
 * Counts the cells whose values differ between two results. Metadata, compression, the cell type
 * and the choice of a nodata value make no difference.
 */
final class LayerDifferences {
  // Layers are read in squares of this many cells a side, since some do not fit in memory.
  private static final int SQUARE = 1024;

  private final List<String> differences = new ArrayList<>();
  private long cells;

  private LayerDifferences() {}

  /** Compares the layers in two folders, each of which holds a result or a series. */
  static String describe(String folder, String otherFolder) {
    Result one = Result.in(folder);
    Result other = Result.in(otherFolder);
    List<String> names =
        Stream.concat(one.layers().stream(), other.layers().stream())
            .map(Layer::getName)
            .distinct()
            .toList();
    if (names.isEmpty()) {
      return "no layers to compare";
    }
    LayerDifferences found = new LayerDifferences();
    names.forEach(name -> found.compare(name, one, other));
    return found.differences.isEmpty()
        ? "0 of " + Numbers.readable((double) found.cells) + " cells differ"
        : String.join(", ", found.differences);
  }

  private void compare(String name, Result oneResult, Result otherResult) {
    if (oneResult.layer(name).isEmpty() || otherResult.layer(name).isEmpty()) {
      differences.add("only one result has " + name);
      return;
    }
    try (LayerFile one = oneResult.open(name);
        LayerFile other = otherResult.open(name)) {
      if (!one.hasGridOf(other)) {
        differences.add("the grids of " + name + " differ");
        return;
      }
      long differing = 0;
      for (Window square : one.bounds().split(SQUARE)) {
        differing += countDiffering(one.read(square), other.read(square));
      }
      cells += one.bounds().area();
      if (differing > 0) {
        differences.add(
            "%s of %s cells of %s differ"
                .formatted(
                    Numbers.readable((double) differing),
                    Numbers.readable((double) one.bounds().area()),
                    name));
      }
    }
  }

  private static int countDiffering(double[] one, double[] other) {
    int count = 0;
    for (int i = 0; i < one.length; i++) {
      if (one[i] != other[i] && !(Double.isNaN(one[i]) && Double.isNaN(other[i]))) {
        count++;
      }
    }
    return count;
  }

  private record Result(Location folder, List<Layer> layers) {
    /** Returns the result in a folder, or the latest run if the folder holds a series. */
    static Result in(String path) {
      Location folder = new Series(Location.of(path)).latest().orElse(Location.of(path));
      return new Result(folder, Formats.readManifest(folder).getLayersList());
    }

    Optional<Layer> layer(String name) {
      return layers.stream().filter(layer -> layer.getName().equals(name)).findFirst();
    }

    LayerFile open(String name) {
      Gdal.load();
      String path = folder.child(name + ".tif").path();
      return new LayerFile(
          requireNonNull(gdal.Open(path), path), layer(name).orElseThrow().getNodata());
    }
  }

  /** A layer that is read as doubles, because floats would round large counts and sums. */
  private record LayerFile(Dataset dataset, double nodata) implements AutoCloseable {
    Window bounds() {
      return new Window(0, 0, dataset.getRasterXSize(), dataset.getRasterYSize());
    }

    boolean hasGridOf(LayerFile other) {
      return bounds().equals(other.bounds())
          && Arrays.equals(dataset.GetGeoTransform(), other.dataset.GetGeoTransform());
    }

    /** Returns a window's values, with NaN for nodata. */
    double[] read(Window window) {
      double[] values = new double[window.cells()];
      int status =
          dataset.GetRasterBand(1)
              .ReadRaster(window.column(), window.row(), window.width(), window.height(), values);
      if (status != gdalconst.CE_None) {
        throw new IllegalStateException(dataset.GetDescription() + ": " + gdal.GetLastErrorMsg());
      }
      Arrays.setAll(values, i -> values[i] == nodata ? Double.NaN : values[i]);
      return values;
    }

    @Override
    public void close() {
      dataset.delete();
    }
  }
}
