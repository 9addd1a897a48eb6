package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.spi.analysis.Results;

/** Writes links as 3D lines, and the obstructions of hidden links as 3D points, to a GeoPackage. */
final class LinkShapes {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final ListedLinks listed;
  private final Grid grid;
  private final List<LinkColumn> columns;

  private LinkShapes(Results results) {
    listed = ListedLinks.of(results);
    grid = results.scene().grid();
    columns = LinkColumn.shownFor(results.scene().job());
  }

  static void write(Results results, Location file) {
    LinkShapes shapes = new LinkShapes(results);
    long hidden = ListedLinks.hidden(results);
    VectorOutput.write(
        file,
        Crs.ofOptional(shapes.grid.description().getCrs()),
        List.of(
            new VectorOutput.Table(
                "links",
                VectorOutput.Shapes.LINES_3D,
                attributes(shapes.columns),
                ListedLinks.visible(results) + hidden),
            new VectorOutput.Table(
                "obstructions",
                VectorOutput.Shapes.POINTS_3D,
                attributes(List.of(LinkColumn.OBSTRUCTION_DISTANCE)),
                hidden)),
        layers ->
            shapes.listed.forEach((from, to, values) -> shapes.add(from, to, values, layers)));
  }

  private static List<VectorOutput.Attribute> attributes(List<LinkColumn> columns) {
    List<VectorOutput.Attribute> attributes = new ArrayList<>();
    Stream.of("from", "to")
        .forEach(name -> attributes.add(new VectorOutput.Attribute(name, VectorOutput.Holds.TEXT)));
    for (LinkColumn column : columns) {
      attributes.add(
          new VectorOutput.Attribute(
              column.header(),
              column == LinkColumn.VISIBLE || column == LinkColumn.OVER_VOIDS
                  ? VectorOutput.Holds.WHOLE_NUMBERS
                  : VectorOutput.Holds.REAL_NUMBERS));
    }
    return attributes;
  }

  private void add(int from, int to, LinkValues values, List<VectorOutput.Features> layers) {
    Ends ends = listed.ends();
    Link link = ends.link(from, to);
    List<Object> row = new ArrayList<>(2 + columns.size());
    row.add(ends.fromName(from));
    row.add(ends.farNames().get(to));
    columns.forEach(column -> row.add(rounded(values, column)));
    layers
        .get(0)
        .add(
            GEOMETRIES.createLineString(
                new Coordinate[] {link.from().place(grid), link.to().place(grid)}),
            row);
    if (!values.isVisible()) {
      Coordinate place =
          new Coordinate(
              rounded(values, LinkColumn.OBSTRUCTION_X),
              rounded(values, LinkColumn.OBSTRUCTION_Y),
              rounded(values, LinkColumn.OBSTRUCTION_ELEVATION));
      layers
          .get(1)
          .add(
              GEOMETRIES.createPoint(place),
              List.of(row.get(0), row.get(1), rounded(values, LinkColumn.OBSTRUCTION_DISTANCE)));
    }
  }

  private double rounded(LinkValues values, LinkColumn column) {
    return Numbers.round(values.get(column), column.decimals(grid));
  }
}
