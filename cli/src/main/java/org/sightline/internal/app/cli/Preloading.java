package org.sightline.internal.app.cli;

import static java.util.Objects.requireNonNull;

import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Gdal;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;
import picocli.CommandLine.Command;

/** Loads what every run needs on other threads, while the options are being read. */
final class Preloading {
  private Preloading() {}

  static void start() {
    inBackground(Preloading::loadMessages);
    // While GDAL's libraries load, no thread can call a native method for the first time. Reading
    // an annotation calls several.
    requireNonNull(Main.class.getAnnotation(Command.class));
    inBackground(Preloading::loadGdal);
  }

  private static void inBackground(Runnable loading) {
    Thread thread = new Thread(loading, "sightline-preloading");
    thread.setDaemon(true);
    thread.start();
  }

  private static void loadGdal() {
    try {
      Gdal.load();
      // It opens PROJ's database.
      Crs.wgs84();
    } catch (RuntimeException e) {
      // The run meets the same failure, and reports it.
    }
  }

  /**
   * Protobuf builds its descriptors, and Java its tables for decimals, when they are first needed.
   */
  private static void loadMessages() {
    Numbers.readable(1);
    Formats.print(Manifest.newBuilder().setJob(Job.getDefaultInstance()).build());
    Aggregates aggregates = new Aggregates();
    aggregates.count("", 1);
    aggregates.merge(aggregates.encode());
  }
}
