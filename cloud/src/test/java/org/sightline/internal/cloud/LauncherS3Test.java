package org.sightline.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Job.Kind;

@NeedsMinio
class LauncherS3Test extends ThroughLauncher {
  @RegisterExtension final Minio minio = Minio.instance();

  private ProcessBuilder withS3(String jdk, String... arguments) {
    ProcessBuilder process = sightline(jdk, arguments);
    process.environment().putAll(minio.environment());
    return process;
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void aJobRunsOnThreadsWithoutGooglesClientsOrBeam(String jdk) throws IOException {
    Valley inS3 = new Valley(own.resolve("valley"), minio.newBucket());
    String out = inS3.newOutput();
    ProcessBuilder run = withS3(jdk, inS3.command(Kind.VIEWSHED, out));
    run.environment().put("SIGHTLINE_JAVA_OPTS", "-Xlog:class+load:file=" + own + "/classes");

    assertThat(Processes.run(run).assertDone().text())
        .doesNotContainIgnoringCase("warning")
        .doesNotContain("SLF4J");

    assertThat(Valley.layers(out)).isEqualTo(inS3.expected(Kind.VIEWSHED));
    assertThat(Files.readString(own.resolve("classes")))
        .contains("software.amazon")
        .doesNotContain("com.google.cloud", "org.apache.beam");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aJobRunsOnFlinkFromCloudStorageToS3() {
    String out = minio.newBucket() + "/out";

    Processes.run(withS3("", valley.command(Kind.SURVEY, out, "--runner=flink"))).assertDone();

    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.SURVEY));
  }

  @Test
  void credentialsAreNeededExceptForAPublicBucketThatNeedNotBeListable() {
    String bucket = minio.newBucket();
    minio.publish(bucket);
    minio.put(bucket + "/dem.tif", Location.of(valley.input("dem.tif")).read());
    ProcessBuilder run =
        withS3("", "total", "--sectors=4", "--dem", bucket + "/dem.tif", "--out", out());

    run.environment().put("AWS_SECRET_ACCESS_KEY", "wrong");
    Processes.run(run).assertBadInput(bucket + "/dem.tif", "credentials");
    run.environment().keySet().removeAll(List.of("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"));
    Processes.run(run).assertBadInput("No usable credentials for S3", "AWS_NO_SIGN_REQUEST=YES");
    run.environment().put("AWS_NO_SIGN_REQUEST", "YES");
    Processes.run(run).assertDone();
  }
}
