package org.sightline.internal.terraform;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.internal.cloud.Processes;

/** Runs the real Terraform offline, on a copy of the modules and with mock providers. */
final class Terraform {
  /** The system property that has the folder which {@code ci/test-terraform --prefix} prints. */
  static final String PREFIX = "sightline.terraform";

  /** Matches the files of a deployment that was made from this checkout. */
  private static final Pattern LOCAL_FILE = Pattern.compile("/\\.terraform|\\.tfstate|\\.tfvars");

  private Terraform() {}

  /**
   * Applies an example, and returns the root module of the resulting state.
   *
   * @param test the text of a test file that mocks every provider and has one {@code run} block
   * @param override the text of an override file, which can set the arguments of the modules
   */
  static JsonObject apply(String example, String test, String override) {
    try {
      Path copy = Files.createTempDirectory("terraform");
      try {
        copyModulesTo(copy);
        Path folder = copy.resolve("terraform/examples").resolve(example);
        Files.writeString(folder.resolve("override.tf"), override);
        Files.writeString(folder.resolve("state.tftest.hcl"), test);
        run(folder, "init", "-backend=false", "-plugin-dir=" + installed("plugins"));
        return rootModule(run(folder, "test", "-filter=state.tftest.hcl", "-verbose", "-json"));
      } finally {
        MoreFiles.deleteRecursively(copy, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void copyModulesTo(Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("terraform"))) {
      for (Path file : files.filter(path -> !LOCAL_FILE.matcher(path.toString()).find()).toList()) {
        Files.copy(file, copy.resolve(file));
      }
    }
  }

  private static Path installed(String path) {
    return Path.of(System.getProperty(PREFIX), path).toAbsolutePath();
  }

  private static String run(Path folder, String... arguments) {
    ProcessBuilder command =
        Processes.of(installed("bin/terraform").toString(), "-chdir=" + folder);
    command.command().addAll(List.of(arguments));
    // Terraform neither looks for a newer release nor reads the user's settings.
    command.environment().put("CHECKPOINT_DISABLE", "1");
    command.environment().put("TF_CLI_CONFIG_FILE", "/dev/null");
    return Processes.run(command).assertDone().text();
  }

  private static JsonObject rootModule(String messages) {
    List<JsonObject> states =
        messages
            .lines()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .filter(message -> message.has("test_state"))
            .map(message -> message.getAsJsonObject("test_state").getAsJsonObject("root_module"))
            .toList();
    assertThat(states.size()).as("the number of states that Terraform printed").isOne();
    return states.get(0);
  }
}
