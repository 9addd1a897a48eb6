package org.sightline.internal.cloud;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.app.template.FlexTemplate;

/** A project in the fake cloud, with a bucket for Dataflow's own files. */
public final class Project {
  public static final String IMAGE = "images.invalid/sightline/dataflow-worker:1";

  public final String staging = FakeCloud.INSTANCE.storage.newBucket();

  /** Beam's options that keep a submission on loopback, and spare it the whole class path. */
  public static List<String> onLoopback() {
    return List.of("--dataflowEndpoint=" + FakeCloud.INSTANCE.url(), "--filesToStage=LICENSE");
  }

  /** All that a submission needs, and the options given. */
  public List<String> options(String... more) {
    List<String> options = new ArrayList<>(onLoopback());
    options.addAll(
        List.of(
            "--project=hills",
            "--region=europe-west6",
            "--tempLocation=" + staging + "/temp",
            "--sdkContainerImage=" + IMAGE));
    options.addAll(List.of(more));
    return options;
  }

  /** Runs the Flex Template's main class in this JVM. */
  public static Outcome launch(List<String> arguments) {
    StringWriter log = new StringWriter();
    int status = FlexTemplate.run(new PrintWriter(log, true), arguments.toArray(String[]::new));
    return new Outcome(status, log.toString());
  }
}
