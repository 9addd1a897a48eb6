package org.sightline.internal.engine.dataflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;

class StagedJarsTest {
  @TempDir Path folder;

  private String jar(String path, String release) {
    Location file = Location.of(folder.resolve(path).toString());
    file.write(
        out -> {
          JarOutputStream jar = new JarOutputStream(out);
          jar.putNextEntry(new ZipEntry("release"));
          jar.write(release.getBytes(UTF_8));
          jar.finish();
        });
    return file.path();
  }

  /** The release that a worker finds first, when the launcher has a GDAL of its own. */
  private String releaseOnWorker() throws IOException {
    List<String> launcher =
        List.of(jar("native/gdal.jar", "launcher's"), jar("lib/gdal-3.6.0.jar", "Maven's"));
    try (StagedJars jars = new StagedJars(folder.resolve("the image/gdal.jar"))) {
      List<URL> classPath = new ArrayList<>();
      for (String file : jars.inFrontOf(StagedJars.portable(launcher))) {
        classPath.add(Path.of(file).toUri().toURL());
      }
      try (URLClassLoader worker = new URLClassLoader(classPath.toArray(URL[]::new), null)) {
        return new String(worker.getResourceAsStream("release").readAllBytes(), UTF_8);
      }
    }
  }

  @Test
  void workerUsesTheJarOfItsImage() throws IOException {
    jar("the image/gdal.jar", "image's");
    assertThat(releaseOnWorker()).isEqualTo("image's");
  }

  @Test
  void imageWithoutOneGetsMavensAndNeverTheLaunchers() throws IOException {
    assertThat(releaseOnWorker()).isEqualTo("Maven's");
  }

  @Test
  void workersImageHasTheJarWhereTheJobLooksForIt() {
    assertThat(Path.of("ci/image/Dockerfile"))
        .content(UTF_8)
        .contains(" " + StagedJars.IMAGE_GDAL_JAR + "\n");
  }
}
