package org.sightline.internal.engine.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.BadInputException;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.ZUnit;

class JobFileTest {
  @Test
  void aFieldForOneFileTakesAListAndMapsAreObjects() {
    Job job =
        JobJson.parse(
            "{\"terrain\": {\"buildings\": [\"a\", \"b\"]}, \"fields\": {\"height\": \"mast\"}, \"defaults\": {\"radius\": 50}}",
            "job");
    assertThat(
            PathLists.all(job.getTerrain().getBuildings(), job.getTerrain().getMoreBuildingsList()))
        .containsExactly("a", "b");
    assertThat(job.getFieldsMap()).isEqualTo(Map.of("height", "mast"));
    assertThat(job.getDefaultsMap()).isEqualTo(Map.of("radius", "50"));
    assertThat(JobJson.parse(Formats.print(job), "printed")).isEqualTo(job);
  }

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aFileAsPeopleSaveItIsReadWithPathsFromItsFolder(String charset) throws IOException {
    String text =
        (charset.equals("UTF-8") ? "\uFEFF" : "")
            + "{\r\n\"Analysis\": \"total\", \"TERRAIN\": {\"dem\": \"../höhe.tif\", \"z_unit\": \"us-ft\"}}";
    Job job =
        Sightline.readJob(
            Files.write(folder.resolve("job.json"), text.getBytes(Charset.forName(charset)))
                .toString());
    assertThat(job.getAnalysis()).isEqualTo(Kind.TOTAL);
    assertThat(job.getTerrain().getZUnit()).isEqualTo(ZUnit.US_FT);
    assertThat(job.getTerrain().getDemList())
        .containsExactly(folder.resolveSibling("höhe.tif").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"sight\": {\"radious\": 5}}|field \"sight.radious\": there is no such field",
        "{\"sight\": {\"radius\": 5, \"Radius\": 6}}|given twice",
        "{\"sight\": {\"radius\": \"5 km\"}}|is not a number",
        "{\"sight\": {\"method\": \"best\"}}|Use one of EXACT, XDRAW, WANG",
        "{\"execution\": {\"threads\": 1.5}}|whole number",
        "{\"sight\": [1]}|wrong form",
        "{\"seed\": 1,}|line 1 column",
        "{} {}|not valid JSON",
        "[]|is not a job",
        "{\"formatVersion\": 2, \"novelty\": 1}|format version 2"
      })
  void aWrongFileGetsAMessageThatNamesTheCause(String text, String message) {
    assertThatThrownBy(() -> JobJson.parse(text, "job.json"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("job.json", message);
  }
}
