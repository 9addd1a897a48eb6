package org.sightline.internal.analysis.viewshed;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.ViewshedOptions;

/** The options of a viewshed, and the weights of its observers. */
final class ViewshedInputs implements AnalysisInputs {
  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("values"), PathField.of("classes"));
  }

  @Override
  public void check(Job job) {
    Decay.of(job);
    ViewshedOptions options = job.getViewshed();
    require(
        !options.hasValues() || !options.getValues().isEmpty(),
        "--values is empty. Give the path of a raster, or omit the option.");
    require(
        !options.hasClasses() || !options.getClasses().isEmpty(),
        "--classes is empty. Give the path of a raster, or omit the option.");
  }

  @Override
  public EyeInput observers(Job job) {
    return new EyeInput(
        job.getObservers(),
        ViewshedAnalysis.asksFor(job, Exposure.NAME) ? Exposure.ROWS : EyeRows.OBSERVERS);
  }

  @Override
  public boolean hasOwnViews() {
    return true;
  }
}
