package org.sightline.internal.app.cli;

import static java.util.Objects.requireNonNull;

import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.series.Build;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Gdal;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;
import picocli.CommandLine.Command;

/** Loads GDAL and protobuf on background threads while the main thread parses the options. */
final class Preloading {
  private Preloading() {}

  static void start() {
    inBackground(Preloading::loadMessages);
    // While GDAL's native libraries load, any thread that calls a native method for the first time
    // blocks. Reading an annotation calls several native methods, so do it before loading GDAL.
    requireNonNull(Main.class.getAnnotation(Command.class));
    inBackground(Preloading::loadGdal);
  }

  private static void inBackground(Runnable loading) {
    Threads.daemon("sightline-preloading", loading).start();
  }

  private static void loadGdal() {
    try {
      Gdal.load();
      // Creating a CRS opens PROJ's database.
      Crs.wgs84();
      Build.digest();
    } catch (RuntimeException e) {
      // Ignored: the job will hit the same failure when it uses GDAL, and will report it then.
    }
  }

  /** Triggers the lazy initialization of protobuf's descriptors and Java's decimal formatting. */
  private static void loadMessages() {
    Numbers.readable(1);
    Formats.print(Manifest.newBuilder().setJob(Job.getDefaultInstance()).build());
    Aggregates aggregates = new Aggregates();
    aggregates.count("", 1);
    aggregates.merge(aggregates.encode());
  }
}
