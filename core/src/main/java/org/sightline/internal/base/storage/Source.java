package org.sightline.internal.base.storage;

/**
 * A dataset that GDAL can open: a file, an archive member, or a table or variable in a file.
 *
 * @param file the stored file or folder that contains the dataset
 * @param gdalName the name under which GDAL opens the dataset
 * @param label the name shown in messages, which a user can also pass as an input
 */
public record Source(Location file, String gdalName, String label) {
  public static Source of(Location file) {
    return new Source(file, file.gdalPath(), file.path());
  }

  /** Returns the dataset's short name for messages, without its folders or enclosing archive. */
  public String name() {
    String last = label.substring(label.lastIndexOf('/') + 1);
    return last.equals(file.name()) ? last : last.substring(last.lastIndexOf('#') + 1);
  }

  @Override
  public String toString() {
    return label;
  }
}
