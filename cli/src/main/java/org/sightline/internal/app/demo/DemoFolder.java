package org.sightline.internal.app.demo;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.run.BodyDefaults;
import org.sightline.internal.wire.Receipts;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;

/** The demo's output folder. Only files that an earlier demo wrote there are ever replaced. */
final class DemoFolder {
  private static final String RECEIPTS = ".sightline-demo";
  private static final int JOBS_OF_FIRST_RELEASE = 4;

  private final Location folder;
  private final Location inputs;

  DemoFolder(Location folder) {
    this.folder = folder;
    this.inputs = folder.child("inputs");
  }

  Location input(String name) {
    return inputs.child(name);
  }

  Location result(Kind kind) {
    return folder.child(kind.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Writes the demo's input files.
   *
   * @param writers for each file name, the code that writes that input to a given path
   * @throws BadInputException if an input, or the result of a job, would replace the user's files
   */
  void writeInputs(Map<String, Consumer<Path>> writers, List<Job> jobs) {
    List<Fingerprint> receipts = new ArrayList<>(storedReceipts());
    List<Manifest> results = new ArrayList<>();
    for (Job job : jobs) {
      Location place = result(job.getAnalysis());
      Optional<Manifest> result = new ResultFolder(place).manifest();
      if (result.isPresent() && !isDemoJob(job, result.get().getJob())) {
        throw wouldOverwrite(place);
      }
      result.ifPresent(results::add);
    }
    for (String name : writers.keySet()) {
      Location file = input(name);
      if (file.exists()) {
        if (!Fingerprints.matches(file.parent(), file.name(), receipts)
            && !isFromEarlierRelease(file, results)) {
          throw wouldOverwrite(file);
        }
        receipts.add(Fingerprints.receipt(file));
      }
    }
    Location staged = folder.child(RECEIPTS + "-" + RunNames.of(Instant.now()));
    try {
      for (String name : writers.keySet()) {
        requireNonNull(writers.get(name)).accept(Path.of(staged.child(name).path()));
        receipts.add(Fingerprints.receipt(staged.child(name)));
      }
      Receipts all = Receipts.newBuilder().addAllFiles(new LinkedHashSet<>(receipts)).build();
      folder.child(RECEIPTS).write(all::writeTo);
      writers.keySet().forEach(name -> staged.child(name).moveTo(input(name)));
    } finally {
      staged.delete();
    }
  }

  private List<Fingerprint> storedReceipts() {
    Location file = folder.child(RECEIPTS);
    return file.isFile() ? file.read(Receipts::parseFrom).getFilesList() : List.of();
  }

  /**
   * Returns whether the {@code stored} job matches {@code demo}, judging by a few settings that do
   * not depend on the seed or on the demo folder's location.
   */
  private static boolean isDemoJob(Job demo, Job stored) {
    String out = Location.of(stored.getOutput().getFolder()).parent().path();
    Job complete = BodyDefaults.onEarth(demo);
    // Earlier releases ran the permeability demo with the default sight options. Accept those too,
    // so that their folders can still be replaced.
    boolean earlier =
        demo.getAnalysis() == Kind.PERMEABILITY
            && stored
                .getSight()
                .equals(BodyDefaults.onEarth(demo.toBuilder().clearSight().build()).getSight());
    return stored.getAnalysis() == demo.getAnalysis()
        && stored.getTerrain().getDemList().equals(List.of(out + "/inputs/dem.tif"))
        && (earlier || stored.getSight().equals(complete.getSight()))
        && stored.getOutput().getLayersList().equals(demo.getOutput().getLayersList());
  }

  /**
   * Returns whether a file is an input written by the demo of Sightline's first release. That
   * release stored no checksums of the inputs, so the file's modification stamp is compared with
   * the stamps in the manifests of {@code results}. This works only if that demo finished.
   */
  private static boolean isFromEarlierRelease(Location file, List<Manifest> results) {
    Optional<String> stamp = file.fingerprint().map(Fingerprint::getStamp);
    return results.size() >= JOBS_OF_FIRST_RELEASE
        && results.stream()
            .flatMap(result -> result.getInputsList().stream())
            .filter(input -> Location.of(input.getPath()).isSameAs(file))
            .anyMatch(input -> stamp.equals(Optional.of(input.getStamp())));
  }

  private static BadInputException wouldOverwrite(Location place) {
    return new BadInputException(
        place
            + " is not from an earlier demo, or has been changed since, and the demo would overwrite it. Give another --out.");
  }
}
