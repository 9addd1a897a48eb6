package org.sightline.internal.source;

import java.util.List;
import org.sightline.internal.gdal.Contents;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.storage.Location;
import org.sightline.internal.storage.Source;

/**
 * A dataset that a path means.
 *
 * @param layer the one layer of it that was asked for, or empty for all
 * @param stored the user's files or folders that hold it
 * @param named whether the path names it, and no search came to it
 * @param packed whether it is in an archive
 */
public record Found(
    Contents contents, String layer, List<Location> stored, boolean named, boolean packed) {

  public Source source() {
    return contents.source();
  }

  /** Its name as a loose file, for telling a copy that was unpacked beside its archive. */
  public String looseName() {
    return Archives.innerName(source().name());
  }

  /** Records every file that GDAL reads for it, as read for the raster or kind of table named. */
  public void recordFiles(String reader, Inputs inputs) {
    new Dependencies(source(), reader, inputs).record(stored, contents);
  }
}
