package org.sightline.internal.io.source;

import java.util.List;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Contents;

/**
 * A dataset that a search has found under a path that the user gave.
 *
 * @param layer the one layer of it that was asked for, or empty for all
 * @param stored the user's files or folders that hold it
 * @param named whether the path names it directly, and not a folder, glob or archive that holds it
 * @param packed whether it is in an archive
 */
public record Found(
    Contents contents, String layer, List<Location> stored, boolean named, boolean packed) {

  public Source source() {
    return contents.source();
  }

  /**
   * Returns its name without a final .gz, .bz2 or .zip, so that a copy that was unpacked beside its
   * archive has the same name.
   */
  public String looseName() {
    return Archives.innerName(source().name());
  }

  /**
   * Records every file that GDAL reads for this dataset as an input of the job.
   *
   * @param reader names what it is read for: one raster, or one kind of table
   */
  public void recordFiles(String reader, Inputs inputs) {
    new Dependencies(source(), reader, inputs).record(stored, contents);
  }
}
