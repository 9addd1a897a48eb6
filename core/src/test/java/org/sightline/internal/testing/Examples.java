package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;

/** Runs the programs in the folder of examples, as the docs say to. */
public final class Examples {
  private Examples() {}

  /** Returns what an example prints. It fails unless the docs show the same source. */
  public static String run(String name, String arguments, Object... values) {
    Location source = Location.of("examples/" + name + ".java");
    assertThat(Path.of("docs/library.md")).content().contains(new String(source.read(), UTF_8));
    Location classes = TemporaryFiles.newFolder();
    try {
      Path tools = Path.of(System.getProperty("java.home"), "bin");
      String classPath = System.getProperty("java.class.path") + ":" + classes;
      Tools.run(
          "{} -J-XX:TieredStopAtLevel=1 -proc:none -cp {} -d {} {}",
          tools.resolve("javac"),
          classPath,
          classes,
          source);
      List<Object> all =
          new ArrayList<>(
              List.of(
                  tools.resolve("java"),
                  classPath,
                  "-Djava.library.path=" + System.getProperty("java.library.path"),
                  name));
      all.addAll(List.of(values));
      return Tools.run(
          "{} -XX:TieredStopAtLevel=1 " + Tools.QUICK_JVM + " -cp {} {} {} " + arguments,
          all.toArray());
    } finally {
      classes.delete();
    }
  }
}
