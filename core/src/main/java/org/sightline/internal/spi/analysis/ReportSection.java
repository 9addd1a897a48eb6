package org.sightline.internal.spi.analysis;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.observer.ObserverTable;

/**
 * An analysis's own part of the report: drawings on the map, and a chart under it.
 *
 * @param data the JSON that the analysis's {@linkplain Analysis#reportScript script} imports from
 *     report.js as {@code sectionData}
 * @param notes sentences that say what the section leaves out
 */
public record ReportSection(JsonObject data, List<String> notes) {
  /** Returns a number rounded to {@code decimals} places, or JSON null if it is not finite. */
  public static JsonElement number(double value, int decimals) {
    return Double.isFinite(value)
        ? new JsonPrimitive(new BigDecimal(Numbers.rounded(value, decimals)))
        : JsonNull.INSTANCE;
  }

  /** Returns the array [x, y] for a point in the grid's CRS, rounded as it is in the tables. */
  public static JsonArray place(Grid grid, double x, double y) {
    return numbers(DoubleStream.of(x, y), ObserverTable.decimalsOf(grid));
  }

  /** Returns a JSON array of the values, each rounded as by {@link #number}. */
  public static JsonArray numbers(DoubleStream values, int decimals) {
    JsonArray array = new JsonArray();
    values.forEachOrdered(value -> array.add(number(value, decimals)));
    return array;
  }

  /** Joins the values with commas, NaN as an empty field, in a tenth of a JSON array's memory. */
  public static String packed(DoubleStream values, int decimals) {
    StringBuilder text = new StringBuilder();
    values.forEachOrdered(value -> CsvOutput.append(text, value, decimals));
    return text.substring(1);
  }
}
