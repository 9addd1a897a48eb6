package org.sightline.internal.analysis.viewshed;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.tally.FixedSum;
import org.sightline.internal.model.observer.ObserverTable.Measure;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.SeenValues;

/** Computes a raster's decay-weighted sum and mean over each observer's visible cells. */
final class VisibleValues extends ViewTable {
  static final String TABLE = "values";

  private static final double MAX_VALUE = 1e15;
  private static final int DIGITS = 12;

  private final Decay decay;

  VisibleValues(Scene scene, RasterPlan raster) {
    super(scene, TABLE, raster);
    decay = Decay.of(scene.job());
  }

  @Override
  Summary summaryFor(Field values) {
    float[] cells = values.values();
    for (int cell = 0; cell < cells.length; cell++) {
      if (Math.abs(cells[cell]) > MAX_VALUE) {
        throw invalidValue(values, cell, "is too large to add up.");
      }
    }
    double[] decays = new double[values.window().width()];
    return (eye, seen) -> {
      FixedSum ofValues = new FixedSum();
      FixedSum ofDecays = new FixedSum();
      Window.RunVisitor addRun =
          (cell, column, row, count) -> {
            decay.measure(eye, column, row, count, decays);
            for (int i = 0; i < count; i++) {
              ofValues.add(cells[cell + i] * decays[i]);
              ofDecays.add(decays[i]);
            }
          };
      values.window().forEachRun(seen, addRun);
      SeenValues.Builder sums = SeenValues.newBuilder();
      ofValues.writeTo(sums::addSums);
      ofDecays.writeTo(sums::addSums);
      return sums.build();
    };
  }

  /** Returns the {@code value_sum} and {@code value_mean} columns of the observer table. */
  static List<Measure> measures(Results results) {
    FixedSum[] values = new FixedSum[results.eyes().size()];
    FixedSum[] decays = new FixedSum[values.length];
    Arrays.setAll(values, eye -> new FixedSum());
    Arrays.setAll(decays, eye -> new FixedSum());
    results
        .records()
        .forEach(
            TABLE,
            record -> {
              Iterator<Long> sums =
                  Details.of(record, SeenValues.parser()).getSumsList().iterator();
              values[RecordKeys.firstOf(record)].addFrom(sums::next);
              decays[RecordKeys.firstOf(record)].addFrom(sums::next);
            });
    return List.of(
        Measure.significant("value_sum", DIGITS, eye -> values[eye.getIndex()].value()),
        Measure.significant(
            "value_mean", DIGITS, eye -> mean(values[eye.getIndex()], decays[eye.getIndex()])));
  }

  private static double mean(FixedSum values, FixedSum decays) {
    return decays.value() == 0 ? Double.NaN : values.value() / decays.value();
  }
}
