package org.sightline.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.Sightline;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class DemoTest {
  @TempDir Path folder;

  @Test
  void eachMapOfTheUsualDemoHasMuchThatIsSeenAndMuchThatIsNot() {
    List<Job> jobs = new Demo(folder, 3, 720).prepare();

    assertThat(figure(jobs, Kind.VIEWSHED, "visible_share")).isBetween(15.0, 85.0);
    assertThat(figure(jobs, Kind.SURVEY, "surveyed_share")).isBetween(15.0, 85.0);
    assertThat(figure(jobs, Kind.PERMEABILITY, "permeable_partly_visible")).isBetween(15.0, 85.0);
    assertThat(figure(jobs, Kind.LINKS, "visible_share")).isBetween(15.0, 85.0);
  }

  private static double figure(List<Job> jobs, Kind kind, String name) {
    Job job = jobs.stream().filter(one -> one.getAnalysis() == kind).findFirst().orElseThrow();
    return Sightline.run(job).getSummaryList().stream()
        .filter(figure -> figure.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getValue();
  }
}
