package org.sightline.internal.app.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.engine.run.DryRun;
import org.sightline.internal.output.report.PageData;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Fingerprint;

/** Formats the outcome of {@code --dry-run}, as lines for a person or as JSON for a script. */
final class EstimateText {
  private EstimateText() {}

  static List<String> lines(DryRun run) {
    Plan plan = run.plan();
    Grid grid = gridOf(plan);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Grid", PageData.describe(grid)));
    if (plan.getObserverCount() > 0) {
      rows.add(List.of("Observers", Numbers.readable(plan.getObserverCount())));
    }
    rows.add(
        List.of(
            "To read",
            size((double) run.inputBytes())
                + " in "
                + Numbers.counted(run.inputs().size(), "file")));
    if (plan.getSeries().getKeepsTiles()) {
      String all = Numbers.readable(plan.getSeries().getTiles());
      rows.add(
          List.of(
              "Tiles to compute",
              Numbers.readable(plan.getSeries().getStaleCount()) + " of " + all));
    }
    String on = " on " + runnerOf(plan) + ", with " + Numbers.counted(run.cores(), "core");
    rows.add(List.of("Processor time", "about " + ProgressLine.duration(run.coreSeconds())));
    rows.add(List.of("Time", "about " + ProgressLine.duration(run.seconds()) + on));
    rows.add(List.of("Memory", "about " + size(run.memoryBytes())));
    rows.add(
        List.of(
            "Temporary disk",
            "about "
                + size(run.temporaryBytes())
                + " in TMPDIR, and "
                + size(run.workBytes())
                + " in --out"));
    rows.add(List.of("Output", "about " + size(plan.getEstimate().getOutputBytes())));
    return SummaryText.aligned(rows);
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? Numbers.readable(Numbers.significant(Math.ceil(bytes / 1e5) / 10, 2)) + " MB"
        : Numbers.readable(Numbers.significant(bytes / 1e9, 2)) + " GB";
  }

  static String runnerOf(Plan plan) {
    return plan.getJob().getExecution().getRunner().name().toLowerCase(Locale.ROOT);
  }

  private static Grid gridOf(Plan plan) {
    return new Grid(plan.getTerrain().getGrid()).clipped(Window.of(plan.getOutput()));
  }

  /**
   * Returns the estimates as JSON. Without a run, the series is up to date, and all costs are 0.
   */
  static String json(Optional<DryRun> run) {
    JsonObject json = new JsonObject();
    json.addProperty("up_to_date", run.isEmpty());
    json.addProperty("core_seconds", Numbers.round(run.map(DryRun::coreSeconds).orElse(0.0), 1));
    json.addProperty("seconds", Numbers.round(run.map(DryRun::seconds).orElse(0.0), 1));
    Map<String, ToDoubleFunction<DryRun>> wholeNumbers = new LinkedHashMap<>();
    wholeNumbers.put("cores", DryRun::cores);
    wholeNumbers.put("memory_bytes", DryRun::memoryBytes);
    wholeNumbers.put("temporary_bytes", DryRun::temporaryBytes);
    wholeNumbers.put("work_bytes", DryRun::workBytes);
    wholeNumbers.put("output_bytes", own -> own.plan().getEstimate().getOutputBytes());
    wholeNumbers.put("input_files", own -> own.inputs().size());
    wholeNumbers.put("input_bytes", own -> (double) own.inputBytes());
    wholeNumbers.forEach(
        (name, value) ->
            json.addProperty(name, Math.round(run.map(value::applyAsDouble).orElse(0.0))));
    run.ifPresent(own -> addPlan(own, json));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json);
  }

  private static void addPlan(DryRun run, JsonObject json) {
    Plan plan = run.plan();
    json.addProperty("runner", runnerOf(plan));
    json.addProperty("observers", plan.getObserverCount());
    json.addProperty("resumed_share", Numbers.round(100 * SameWork.finishedShare(plan), 1));
    json.add("grid", JsonParser.parseString(Formats.print(gridOf(plan).description())));
    json.add("inputs", PageData.texts(run.inputs().stream().map(Fingerprint::getPath).toList()));
    json.add("warnings", PageData.texts(plan.getNotesList()));
    if (plan.getSeries().hasChanges()) {
      json.add("changes", JsonParser.parseString(Formats.print(plan.getSeries().getChanges())));
    }
  }
}
