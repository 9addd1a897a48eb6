package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.ViewpointViews;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Job;

/** Writes the table of what each viewpoint sees of each farm. */
final class ViewpointTable {
  static final ResultFile FILE = new ResultFile("viewpoints.csv", ViewpointTable::write);

  private static final int METRE_DECIMALS = 3;
  private static final int ANGLE_DECIMALS = 4;

  private ViewpointTable() {}

  /** Visits each viewpoint in the order of the input, with what it sees. */
  static void forEach(Results results, BiConsumer<Eye, ViewpointViews> visitor) {
    List<Eye> viewpoints = new ArrayList<>();
    results.scene().readTargets(viewpoints::add);
    results
        .records()
        .forEach(
            Viewpoints.TABLE,
            record ->
                visitor.accept(
                    viewpoints.get(RecordKeys.firstOf(record)),
                    Details.of(record, ViewpointViews.parser())));
  }

  private static void write(Results results, Location file) {
    ZtvPlan plan = ZtvAnalysis.detailsOf(results.scene().plan());
    boolean isDevelopment = Development.isIn(results.scene().job());
    int[] sizes = new int[Math.max(1, plan.getFarmsCount())];
    plan.getSitesList().forEach(site -> sizes[site.getFarm()]++);
    List<String> header =
        new ArrayList<>(
            List.of(
                "id",
                "number",
                "farm",
                "tips",
                "hubs",
                "nearest_distance",
                "nearest_azimuth",
                "horizontal_angle",
                "vertical_angle"));
    if (isDevelopment) {
      header.add("share_seen");
    }
    KeptColumns kept = new KeptColumns();
    results.scene().readTargets(viewpoint -> kept.addColumnsOf(viewpoint.getKeptColumnsList()));
    kept.appendNames(header);
    CsvOutput.write(
        file,
        header,
        rows ->
            forEach(
                results,
                (viewpoint, views) -> {
                  for (int i = 0; i < sizes.length; i++) {
                    ViewpointViews.Farm farm = views.getFarms(i);
                    List<String> row =
                        row(
                            viewpoint,
                            plan.getFarmsCount() > 0 ? plan.getFarms(i) : "",
                            farm,
                            isDevelopment);
                    if (isDevelopment) {
                      row.add(CsvOutput.number(100.0 * farm.getTips() / sizes[i], 4));
                    }
                    kept.appendValues(viewpoint.getKeptColumnsList(), row);
                    rows.accept(row);
                  }
                }));
  }

  private static List<String> row(
      Eye viewpoint, String name, ViewpointViews.Farm farm, boolean isDevelopment) {
    return new ArrayList<>(
        List.of(
            CsvOutput.escapeFormula(Identifiers.name(viewpoint)),
            Integer.toString(viewpoint.getNumber()),
            CsvOutput.escapeFormula(name),
            Integer.toString(farm.getTips()),
            isDevelopment ? "" : Integer.toString(farm.getHubs()),
            CsvOutput.number(farm.getNearestDistance(), METRE_DECIMALS),
            CsvOutput.number(
                Numbers.round(farm.getNearestAzimuth(), ANGLE_DECIMALS) % 360, ANGLE_DECIMALS),
            CsvOutput.number(farm.getHorizontalAngle(), ANGLE_DECIMALS),
            CsvOutput.number(farm.getVerticalAngle(), ANGLE_DECIMALS)));
  }

  /** Returns the text of a viewpoint's marker, such as "sees 4 tips". */
  static String describe(ViewpointViews views, Job job) {
    int tips = views.getFarmsList().stream().mapToInt(ViewpointViews.Farm::getTips).sum();
    return "sees " + Numbers.counted(tips, Development.isIn(job) ? "sample" : "tip");
  }
}
