package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.sdk.util.ReleaseInfo;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.junit.jupiter.api.Test;
import org.sightline.internal.app.template.FlexTemplate;

class ImagesTest {
  private final String dockerfile;

  ImagesTest() throws IOException {
    dockerfile = Files.readString(Path.of("ci/image/Dockerfile"));
  }

  private Stream<MatchResult> matches(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE).matcher(dockerfile).results();
  }

  private String withDefaults(String image) {
    for (MatchResult argument : matches("^ARG (\\w+)=(\\S+)").toList()) {
      image = image.replace("${" + argument.group(1) + "}", argument.group(2));
    }
    return image;
  }

  @Test
  void imagesNameTheMainClassAndTheReleasesThatAreBuiltAgainst() {
    assertThat(dockerfile)
        .contains(
            "MAIN_CLASS=" + FlexTemplate.class.getName() + "\n",
            "beam_java17_sdk:" + ReleaseInfo.getReleaseInfo().getSdkVersion() + " ",
            "flink:" + EnvironmentInformation.getVersion() + "-java17 ");
  }

  @Test
  void everyBaseImageHasANumberedTag() {
    List<String> stages = matches("^FROM \\S+ AS (\\S+)").map(stage -> stage.group(1)).toList();
    Stream<String> images =
        matches("(?:^FROM |--from=)(\\S+)")
            .map(source -> withDefaults(source.group(1)))
            .filter(source -> !stages.contains(source));

    assertThat(images)
        .anyMatch(image -> image.contains("template-launcher-base"))
        .allSatisfy(image -> assertThat(image).matches("[^:]+:\\d[\\w.-]*"));
  }

  @Test
  void workerHasTheJarOfItsOwnGdal() {
    assertThat(matches("^FROM \\S+ AS dataflow-worker\n(?:(?!FROM ).*\n)*").map(MatchResult::group))
        .singleElement()
        .asString()
        .contains("\nCOPY --from=build /opt/sightline/lib/gdal.jar /opt/sightline/lib/gdal.jar\n");
  }
}
