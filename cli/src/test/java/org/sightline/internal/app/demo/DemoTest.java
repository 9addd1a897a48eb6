package org.sightline.internal.app.demo;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.Sightline;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobJson;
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
        .hasMessageContaining("not from an earlier demo");
  }

  @Test
  void aPrintedJobReadsBackTheSame() {
    for (Job described : new Demo(folder, 1, 60).prepare()) {
      Job job = JobDefaults.complete(described);
      assertThat(JobJson.parse(Formats.print(job), "job")).isEqualTo(job);
    }
  }

  @Test
  void theDemoReplacesItsOwnFolderAndNoOther() throws IOException {
    Path out = folder.resolve("demo");
    new Demo(out, 1, 60).prepare().forEach(Sightline::run);
    List<Job> jobs = new Demo(out, 2, 60).prepare();
    jobs.forEach(Sightline::run);
    Job.Builder usersJob = jobOf(jobs, Kind.VIEWSHED).toBuilder();
    usersJob.getOutputBuilder().setFolder(folder.resolve("project/viewshed").toString());
    Sightline.run(usersJob.build());

    Path usersFile = folder.resolve("project/viewshed/visibility.tif");
    Path dem = Files.copy(usersFile, out.resolve("inputs/dem.tif"), REPLACE_EXISTING);
    assertThatThrownBy(() -> new Demo(out, 1, 60).prepare())
        .hasMessageContaining("inputs/dem.tif is not from an earlier demo");
    assertThat(dem).hasSameBinaryContentAs(usersFile);

    assertThatThrownBy(() -> new Demo(folder.resolve("project"), 1, 60).prepare())
        .hasMessageContaining("viewshed is not from an earlier demo");
    assertThat(folder.resolve("project").toFile().list()).containsExactly("viewshed");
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
