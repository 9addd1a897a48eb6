package org.sightline.internal.base.storage;

/**
 * Something that GDAL can open: a file, a member of an archive, or a table or variable of a file.
 *
 * @param file the stored file or folder that holds it
 * @param gdalName what GDAL calls it
 * @param label what messages call it, in the form in which a user can give it
 */
public record Source(Location file, String gdalName, String label) {
  public static Source of(Location file) {
    return new Source(file, file.gdalPath(), file.path());
  }

  /** Returns the last part of the label, without the folders and archives that lead to it. */
  public String name() {
    String last = label.substring(label.lastIndexOf('/') + 1);
    return last.equals(file.name()) ? last : last.substring(last.lastIndexOf('#') + 1);
  }

  @Override
  public String toString() {
    return label;
  }
}
