package org.sightline.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

  @Test
  void theFolderOfADemoWhosePermeabilityHadTheDefaultSightIsReplacedAndAUsersOwnIsNot() {
    Job.Builder job = jobOf(new Demo(folder, 3, 60).prepare(), Kind.PERMEABILITY).toBuilder();
    Sightline.run(job.clearSight().build());
    assertThat(new Demo(folder, 3, 60).prepare()).hasSize(8);

    job.getSightBuilder().setObserverHeight(7);
    Sightline.run(job.build());
    assertThatThrownBy(() -> new Demo(folder, 3, 60).prepare())
        .hasMessageContaining("not what the demo left");
  }

  private static Job jobOf(List<Job> jobs, Kind kind) {
    return jobs.stream().filter(job -> job.getAnalysis() == kind).findFirst().orElseThrow();
  }

  private static double figure(List<Job> jobs, Kind kind, String name) {
    return Sightline.run(jobOf(jobs, kind)).getSummaryList().stream()
        .filter(figure -> figure.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getValue();
  }
}
