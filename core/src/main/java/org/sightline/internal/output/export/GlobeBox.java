package org.sightline.internal.output.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A bounding box in WGS 84 degrees. As in RFC 7946, {@code west} is greater than {@code east} if
 * the box crosses the date line.
 */
record GlobeBox(double west, double south, double east, double north) {
  static final GlobeBox WORLD = new GlobeBox(-180, -90, 180, 90);

  /** Returns the narrowest box that contains all of {@code boxes}, which must not be empty. */
  static GlobeBox around(List<GlobeBox> boxes) {
    List<GlobeBox> pieces = new ArrayList<>();
    boxes.forEach(box -> pieces.addAll(box.cutAtTheDateLine()));
    pieces.sort(Comparator.comparingDouble(GlobeBox::west));
    // The result leaves out the widest gap in longitude. The first candidate is the gap that
    // contains the date line.
    double west = pieces.get(0).west;
    double east = pieces.stream().mapToDouble(GlobeBox::east).max().orElseThrow();
    double widestGap = west + 360 - east;
    double reached = west;
    for (GlobeBox piece : pieces) {
      if (piece.west - reached > widestGap) {
        widestGap = piece.west - reached;
        west = piece.west;
        east = reached;
      }
      reached = Math.max(reached, piece.east);
    }
    return new GlobeBox(
        west,
        boxes.stream().mapToDouble(GlobeBox::south).min().orElseThrow(),
        east,
        boxes.stream().mapToDouble(GlobeBox::north).max().orElseThrow());
  }

  private List<GlobeBox> cutAtTheDateLine() {
    return west <= east
        ? List.of(this)
        : List.of(new GlobeBox(west, south, 180, north), new GlobeBox(-180, south, east, north));
  }
}
