package org.sightline.internal.engine.dataflow;

import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;

/**
 * Adjusts the list of jars that are staged for Dataflow's workers. GDAL's jar must match the
 * release of its native library, so it must come from the workers' image and not from this machine.
 */
final class StagedJars implements AutoCloseable {
  /** The path of GDAL's jar in the workers' image. */
  static final Path IMAGE_GDAL_JAR = Path.of("/opt/sightline/lib/gdal.jar");

  private final Location pointer;

  /** Writes a temporary jar with only a manifest, which adds {@code gdalJar} to the class path. */
  StagedJars(Path gdalJar) {
    pointer = TemporaryFiles.newFolder().child("sightline-gdal-pointer.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, gdalJar.toUri().toString());
    pointer.write(out -> new JarOutputStream(out, manifest).finish());
  }

  /** Returns the class path without the jar that was built for this machine's GDAL. */
  static List<String> portable(List<String> classPath) {
    return classPath.stream().filter(jar -> !jar.endsWith("/gdal.jar")).toList();
  }

  /**
   * Returns {@code files}, preceded by a temporary jar that puts the container image's GDAL jar
   * first on the workers' class path. An image without a GDAL jar has GDAL 3.6, so it falls back on
   * Maven's jar for that release, which is among {@code files}.
   */
  List<String> inFrontOf(List<String> files) {
    return Stream.concat(Stream.of(pointer.path()), files.stream()).toList();
  }

  @Override
  public void close() {
    pointer.parent().delete();
  }
}
