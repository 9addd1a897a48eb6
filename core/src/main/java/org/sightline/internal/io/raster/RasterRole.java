package org.sightline.internal.io.raster;

import java.util.Set;
import java.util.regex.Pattern;
import org.sightline.internal.io.gdal.RasterHeader;

/** The likely content of a raster, guessed from its metadata and its file name. */
public enum RasterRole {
  /** A layer that Sightline wrote. */
  RESULT("is a result of Sightline's"),
  PICTURE("is a picture"),
  /** A quality band or preview shipped with a DEM, like ASTER's _num or Copernicus's _WBM. */
  QUALITY("is a quality band or a preview, judging by its name"),
  /** A product derived from terrain, such as slope, or a raster of vegetation or buildings. */
  OTHER("is something other than terrain, judging by its name"),
  UNKNOWN(""),
  GROUND("");

  // The band descriptions that identify result rasters from Sightline versions that did not write
  // RasterHeader.LAYER_TAG. Those files never change, so do not add or remove entries.
  static final Set<String> UNTAGGED_DESCRIPTIONS =
      Set.of(
          "Observers that see the cell",
          "Least height at which a target is seen",
          "Least elevation at which a target is seen",
          "Whether the cell is seen in full, or only in part",
          "Visible air over the cell",
          "The set of observers that see the cell",
          "Weighted sum of the observers that see the cell",
          "Blade tips seen",
          "Hubs seen",
          "Blade tips seen over bare ground",
          "Hubs seen over bare ground",
          "Horizontal angle that the tips seen span",
          "Greatest vertical angle of a turbine's visible part",
          "The set of farms that are seen",
          "Distance to the nearest observer",
          "The nearest observer",
          "Most frontal view angle",
          "The observer with the most frontal view",
          "Largest solid angle of the object",
          "The observer to whom the object looks largest",
          "The effective surveyed area",
          "Chance that the cell is seen",
          "Standard deviation of that",
          "Area visible from the cell",
          "Air visible from the cell",
          "Longest sightline",
          "Mean zenith angle of the horizon",
          "Share of the sky's diffuse light",
          "Sites that see the cell",
          "Who sees the cell",
          "The only site that sees the cell",
          "Demand that no site sees",
          "Change since the previous run");
  private static final Pattern QUALITY_NAME =
      Pattern.compile(
          "(?is)(.*[^a-z])?(num|msk|stk|hem|edm|flm|wbm|acm|swb|ql|qa|quality|matchtag|bitmask|datamask"
              + "|hillshade|preview|quicklook|browse|thumb|thumbnail)(\\.\\w+){0,2}");
  private static final Pattern OTHER_NAME =
      Pattern.compile(
          "(?is)(.*[^a-z])?((hill)?shade|shaded|hs|relief|slope|aspect|count|mad|err|error|std|mask|ortho"
              + "|chm|ndsm|cdsm|bdsm|canopy|veg|vegetation|trees|buildings|landcover)([^a-z].*)?");
  private static final Pattern GROUND_NAME = Pattern.compile("(?is).*(dem|dtm).*");
  private static final Pattern SURFACE_NAME =
      Pattern.compile("(?is)(.*[^a-z])?(dsm|dom)([^a-z].*)?");

  private final String reason;

  RasterRole(String reason) {
    this.reason = reason;
  }

  public static RasterRole of(RasterHeader header) {
    String name = header.source().name();
    if (header.band().tagged() || UNTAGGED_DESCRIPTIONS.contains(header.band().description())) {
      return RESULT;
    }
    if (header.band().colours()) {
      return PICTURE;
    }
    if (QUALITY_NAME.matcher(name).matches()) {
      return QUALITY;
    }
    if (OTHER_NAME.matcher(name).matches()) {
      return OTHER;
    }
    return GROUND_NAME.matcher(name).matches() && !isSurfaceModel(header) ? GROUND : UNKNOWN;
  }

  static boolean isSurfaceModel(RasterHeader header) {
    return SURFACE_NAME.matcher(header.source().name()).matches();
  }

  /**
   * Returns whether this role is a Sightline result, picture or quality band. Such a raster is
   * ignored if the same input has a raster with a more plausible role.
   */
  boolean isNeverATile() {
    return this == RESULT || this == PICTURE || this == QUALITY;
  }

  /** Returns why the raster is not terrain, as a phrase to follow the file's name. */
  public String reason() {
    return reason;
  }
}
