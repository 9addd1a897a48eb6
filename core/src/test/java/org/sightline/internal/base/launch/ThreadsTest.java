package org.sightline.internal.base.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @Test
  void aBackgroundThreadDoesNotKeepTheClassLoaderOfTheJobThatStartedIt()
      throws IOException, InterruptedException {
    try (URLClassLoader ofJob = new URLClassLoader(new URL[0])) {
      List<ClassLoader> inherited = new ArrayList<>();
      Thread job =
          new Thread(() -> inherited.add(Threads.daemon("test", () -> {}).getContextClassLoader()));
      job.setContextClassLoader(ofJob);
      job.start();
      job.join();
      assertThat(inherited).containsExactly(Threads.class.getClassLoader());
    }
  }
}
