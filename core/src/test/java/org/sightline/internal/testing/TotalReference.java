package org.sightline.internal.testing;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sightline.Observer;
import org.sightline.Terrain;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;

/**
 * What a total viewshed with the default heights should give at random cells: the exact viewshed's
 * area, and the volume of {@link DenseRays}.
 */
public record TotalReference(List<Sample> samples) {
  private static final double EYE_HEIGHT = 1.75;

  public record Sample(Cell cell, double area, double volume) {}

  /** The median and the 90th percentile of the absolute errors, in percent. */
  public record Errors(double median, double ninetieth) {
    @Override
    public String toString() {
      return Numbers.rounded(median, 2)
          + "% at the median, "
          + Numbers.rounded(ninetieth, 2)
          + "% at the 90th percentile";
    }
  }

  public static TotalReference sample(Land land, int count, long seed) {
    Random random = new Random(seed);
    Window all = land.grid().bounds();
    List<Cell> cells =
        Stream.generate(() -> new Cell(random.nextInt(all.width()), random.nextInt(all.height())))
            .limit(count)
            .toList();
    try (Terrain terrain = Terrain.open(land.path())) {
      return new TotalReference(
          cells.parallelStream().map(cell -> sampleAt(cell, land, terrain)).toList());
    }
  }

  private static Sample sampleAt(Cell cell, Land land, Terrain terrain) {
    Observer observer = Observer.at(land.x(cell.column()), land.y(cell.row()));
    BruteForce geometry =
        BruteForce.over(land, cell.column(), cell.row(), EYE_HEIGHT, BruteForce.EARTH);
    return new Sample(
        cell,
        terrain.viewshed(observer.withHeight(EYE_HEIGHT)).visibleArea(),
        DenseRays.volume(land, geometry));
  }

  public Errors areaErrors(Field areas) {
    return errors(areas, Sample::area);
  }

  public Errors volumeErrors(Field volumes) {
    return errors(volumes, Sample::volume);
  }

  private Errors errors(Field layer, ToDoubleFunction<Sample> expected) {
    double[] sorted =
        samples.stream()
            .mapToDouble(
                sample ->
                    layer.at(sample.cell.column(), sample.cell.row())
                        / expected.applyAsDouble(sample))
            .map(ratio -> 100 * Math.abs(ratio - 1))
            .sorted()
            .toArray();
    return new Errors(sorted[sorted.length / 2], sorted[(sorted.length * 9 + 9) / 10 - 1]);
  }
}
