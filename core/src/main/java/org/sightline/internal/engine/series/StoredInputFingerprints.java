package org.sightline.internal.engine.series;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Listings;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.InputFingerprints;
import org.sightline.internal.wire.ListingDigest;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/** Detects from folder listings, opening no input, that a repeated job's result is up to date. */
public final class StoredInputFingerprints {
  private StoredInputFingerprints() {}

  private static Location fileOf(Location run) {
    return run.child(StateChecksums.FOLDER).child("premises");
  }

  /**
   * Stores in the run's folder the job, its warnings, and digests of the folder listings that
   * planning used. Stores nothing unless those listings cover all inputs.
   */
  public static void store(Location run, Job job, InputFiles inputs, List<String> notes) {
    Optional<List<ListingDigest>> listings = inputs.listingDigests();
    if (listings.isPresent()) {
      InputFingerprints.Builder stored =
          InputFingerprints.newBuilder().setJob(Checksums.resultSettings(job));
      stored.addAllListings(listings.get()).addAllNotes(notes);
      fileOf(run).write(stored.setDigest(digestOf(stored.build())).build()::writeTo);
    }
  }

  /**
   * Returns the run's stored input fingerprints if its result is intact, and the job, the build and
   * the listings are unchanged. If this returns empty, the run may still be current, because a file
   * may have been rewritten with the same content.
   */
  public static Optional<InputFingerprints> ifUnchanged(Location run, Manifest manifest, Job job) {
    return fileOf(run)
        .readIfPresent()
        .filter(bytes -> manifest.getBuild().equals(Build.digest()))
        .flatMap(StoredInputFingerprints::parse)
        .filter(stored -> stored.getDigest().equals(digestOf(stored)))
        .filter(stored -> manifest.getFailedExportsCount() == 0)
        .filter(stored -> stored.getJob().equals(Checksums.resultSettings(job)))
        .filter(stored -> Listings.areCurrent(stored.getListingsList()))
        .filter(stored -> new ResultFolder(run).isIntact(manifest, ResultFolder.filesOf(manifest)));
  }

  /**
   * Returns a digest of the stored record, to detect damage to its file. Parsing is not enough: a
   * file truncated between two folder listings would still parse, and changes in the folders that
   * were cut off would go unnoticed.
   */
  private static ByteString digestOf(InputFingerprints stored) {
    return ByteString.copyFrom(
        Fingerprints.newDigest().digest(stored.toBuilder().clearDigest().build().toByteArray()));
  }

  private static Optional<InputFingerprints> parse(byte[] bytes) {
    try {
      return Optional.of(InputFingerprints.parseFrom(bytes));
    } catch (InvalidProtocolBufferException damaged) {
      return Optional.empty();
    }
  }
}
