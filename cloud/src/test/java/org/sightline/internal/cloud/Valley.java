package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.proto.Job;

/** The demo's inputs and jobs, on the disk and in a bucket. */
public final class Valley {
  private static final int WIDTH = 192;

  private final Path folder;
  private final String bucket;
  private final List<Job.Kind> kinds = new ArrayList<>();
  private final Map<Job.Kind, Map<String, ByteString>> expected = new EnumMap<>(Job.Kind.class);
  private int outputs;

  /** The inputs in the stand-in for Cloud Storage. */
  public Valley(Path folder) {
    this(folder, FakeCloud.INSTANCE.newBucket(), FakeCloud.INSTANCE::put);
  }

  /** The inputs in a bucket or folder of any store. */
  public Valley(Path folder, String bucket) {
    this(folder, bucket, (path, bytes) -> Location.of(path).write(out -> out.write(bytes)));
  }

  private Valley(Path folder, String bucket, BiConsumer<String, byte[]> upload) {
    this.folder = folder;
    this.bucket = bucket;
    for (Job job : new Demo(folder, 7, WIDTH).prepare()) {
      String json = Formats.print(withFewRays(job));
      kinds.add(job.getAnalysis());
      Location.of(diskJob(job.getAnalysis())).write(json);
      upload.accept(
          job(job.getAnalysis()), json.replace(folder.toString(), bucket).getBytes(UTF_8));
    }
    for (Location input : Location.of(folder.resolve("inputs").toString()).children()) {
      upload.accept(input(input.name()), input.read());
    }
  }

  public List<Job.Kind> kinds() {
    return kinds;
  }

  /** These tests are about where a job runs and keeps its files, which more rays do not change. */
  private static Job withFewRays(Job job) {
    return job.getAnalysis() == Job.Kind.TOTAL
        ? job.toBuilder().setTotal(job.getTotal().toBuilder().setSectors(24)).build()
        : job;
  }

  public String bucket() {
    return bucket;
  }

  public String input(String name) {
    return bucket + "/inputs/" + name;
  }

  /** A job file in the bucket, all of whose paths are there too. */
  public String job(Job.Kind kind) {
    return bucket + "/" + kind + ".json";
  }

  public String diskJob(Job.Kind kind) {
    return folder.resolve(kind + ".json").toString();
  }

  public String newOutput() {
    return bucket + "/out-" + outputs++;
  }

  /** The arguments that run a job from the bucket, in several tiles. */
  public String[] command(Job.Kind kind, String out, String... options) {
    List<String> words = new ArrayList<>(List.of("run", job(kind), "--tile-size=64", "--out", out));
    words.addAll(List.of(options));
    return words.toArray(String[]::new);
  }

  /** The layers that the local runner makes on the disk. */
  public Map<String, ByteString> expected(Job.Kind kind) {
    return expected.computeIfAbsent(
        kind,
        missing -> {
          String out = folder.resolve("expected-" + kind).toString();
          Outcome.of("run", diskJob(kind), "--runner=local", "--out", out).assertDone();
          Map<String, ByteString> layers = layers(out);
          if (layers.isEmpty()) {
            throw new AssertionError(out + " has no layer to compare with.");
          }
          return layers;
        });
  }

  /**
   * All files that the local runner makes on the disk, in tiles of 64 cells. The size matters to a
   * report's hillshade, which covers only the tiles in reach.
   */
  public Map<String, ByteString> expectedFiles(Job.Kind kind) {
    String out = folder.resolve("in-small-tiles-" + kind).toString();
    Outcome.of(
            "run", diskJob(kind), "--runner=local", "--tile-size=64", "--overwrite", "--out", out)
        .assertDone();
    return files(out);
  }

  /** The files in a folder and its subfolders, by their names relative to it. */
  public static Map<String, ByteString> files(String folder) {
    if (folder.startsWith("gs://")) {
      return FakeCloud.INSTANCE.storage.under(folder);
    }
    Map<String, ByteString> files = new TreeMap<>();
    for (Location file : Location.of(folder).filesUnder()) {
      files.put(file.path().substring(folder.length() + 1), ByteString.copyFrom(file.read()));
    }
    return files;
  }

  /** Without what a killed run leaves for the next one to clear. */
  public static Map<String, ByteString> published(String folder) {
    return Maps.filterKeys(files(folder), name -> !name.startsWith(".sightline-work-"));
  }

  /** The layers, or the main tables and vector files of a result that has none. */
  public static Map<String, ByteString> layers(String folder) {
    return Maps.filterKeys(
        files(folder), name -> name.matches("[^/]+\\.tif|(links|horizons|profiles)\\.(csv|gpkg)"));
  }
}
