package org.sightline.internal.analysis.viewshed;

import java.util.List;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;

/** The options of a viewshed, and the weights of its observers. */
final class ViewshedInputs implements AnalysisInputs {

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("values"), PathField.of("classes"));
  }

  @Override
  public void check(Job job) {
    SummedRasters.check(job);
  }

  @Override
  public EyeInput observers(Job job) {
    return new EyeInput(
        job.getObservers(),
        ViewshedAnalysis.asksFor(job, Exposure.NAME) ? Exposure.ROWS : EyeRows.OBSERVERS);
  }
}
