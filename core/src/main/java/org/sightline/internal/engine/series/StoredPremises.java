package org.sightline.internal.engine.series;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Listings;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.Premises;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/** Tells from listings alone that a series' latest run still stands, with no input opened. */
public final class StoredPremises {
  private StoredPremises() {}

  private static Location fileOf(Location run) {
    return run.child(StateChecksums.FOLDER).child("premises");
  }

  /** Keeps in a run's folder what planning the job has looked at, if listings cover all of it. */
  public static void store(Location run, Job job, Inputs inputs, List<String> notes) {
    inputs
        .listingDigests()
        .map(
            listings ->
                Premises.newBuilder()
                    .setJob(Checksums.essence(job))
                    .addAllListings(listings)
                    .addAllNotes(notes)
                    .build())
        .map(premises -> premises.toBuilder().setDigest(digestOf(premises)).build())
        .ifPresent(premises -> fileOf(run).write(premises::writeTo));
  }

  /**
   * The premises of a run, if that run is whole and they hold for the job. When they do not, the
   * run may still stand: a file may have been written again with the same content.
   */
  public static Optional<Premises> ifUnchanged(Location run, Manifest manifest, Job job) {
    return fileOf(run)
        .readIfPresent()
        .filter(bytes -> manifest.getBuild().equals(Build.digest()))
        .flatMap(StoredPremises::parse)
        .filter(
            premises ->
                premises.getDigest().equals(digestOf(premises))
                    && manifest.getFailedExportsCount() == 0)
        .filter(premises -> premises.getJob().equals(Checksums.essence(job)))
        .filter(premises -> Listings.areCurrent(premises.getListingsList()))
        .filter(
            premises -> new ResultFolder(run).isIntact(manifest, ResultFolder.filesOf(manifest)));
  }

  /** A file that is cut between two listings would still parse, and hide changes in the rest. */
  private static ByteString digestOf(Premises premises) {
    return ByteString.copyFrom(
        Fingerprints.newDigest().digest(premises.toBuilder().clearDigest().build().toByteArray()));
  }

  private static Optional<Premises> parse(byte[] bytes) {
    try {
      return Optional.of(Premises.parseFrom(bytes));
    } catch (InvalidProtocolBufferException damaged) {
      return Optional.empty();
    }
  }
}
