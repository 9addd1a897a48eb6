package org.sightline.internal.io.source;

import java.util.List;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Contents;

/**
 * A dataset that a search has found under a path that the user gave.
 *
 * @param layer the name of the layer that the user selected, or empty for all layers
 * @param stored the user's files or folders that contain the dataset
 * @param named whether the path names the dataset directly, rather than a folder, glob or archive
 * @param packed whether the dataset is in an archive
 */
public record FoundDataset(
    Contents contents, String layer, List<Location> stored, boolean named, boolean packed) {

  public Source source() {
    return contents.source();
  }

  /**
   * Returns the dataset's file name without a final .gz, .bz2 or .zip, so that a compressed file
   * and its unpacked copy have the same name.
   */
  public String unpackedName() {
    return Archives.innerName(source().name());
  }

  /**
   * Records every file that GDAL reads for this dataset as an input of the job.
   *
   * @param reader the input that the files belong to: a raster's name, or a kind of table such as
   *     "buildings"
   */
  public void recordFiles(String reader, InputFiles inputs) {
    new Dependencies(source(), reader, inputs).record(stored, contents);
  }
}
