package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.gdal.VectorOutput.Attribute;
import org.sightline.internal.io.gdal.VectorOutput.AttributeType;
import org.sightline.internal.spi.analysis.Results;

/** Writes links as 3D lines, and the obstructions of hidden links as 3D points, to a GeoPackage. */
record LinkShapes(ListedLinks listed, Grid grid, List<LinkColumn> columns) {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  static void write(Results results, Location file) {
    List<LinkColumn> columns = LinkColumn.shownFor(results.scene().plan());
    LinkShapes shapes = new LinkShapes(ListedLinks.of(results), results.scene().grid(), columns);
    long hidden = ListedLinks.hidden(results);
    long all = ListedLinks.visible(results) + hidden;
    List<Attribute> distance = attributes(List.of(LinkColumn.OBSTRUCTION_DISTANCE));
    VectorOutput.write(
        file,
        Crs.ofGrid(shapes.grid),
        List.of(
            new VectorOutput.Table(
                "links", VectorOutput.GeometryType.LINES_3D, attributes(columns), all),
            new VectorOutput.Table(
                "obstructions", VectorOutput.GeometryType.POINTS_3D, distance, hidden)),
        layers ->
            shapes.listed.forEach((from, to, values) -> shapes.add(from, to, values, layers)));
  }

  private static List<Attribute> attributes(List<LinkColumn> columns) {
    List<Attribute> attributes = new ArrayList<>();
    attributes.add(new Attribute("from", AttributeType.TEXT));
    attributes.add(new Attribute("to", AttributeType.TEXT));
    for (LinkColumn column : columns) {
      boolean flag = column == LinkColumn.VISIBLE || column == LinkColumn.OVER_VOIDS;
      attributes.add(
          new Attribute(
              column.header(), flag ? AttributeType.WHOLE_NUMBERS : AttributeType.REAL_NUMBERS));
    }
    return attributes;
  }

  private void add(int from, int to, LinkValues values, List<VectorOutput.FeatureSink> layers) {
    Ends ends = listed.ends();
    Link link = ends.link(from, to);
    List<Object> row = new ArrayList<>(2 + columns.size());
    row.add(ends.fromName(from));
    row.add(ends.farNames().get(to));
    columns.forEach(column -> row.add(rounded(values, column)));
    Coordinate[] line = {link.from().place(grid), link.to().place(grid)};
    layers.get(0).add(GEOMETRIES.createLineString(line), row);
    if (!values.isVisible()) {
      Coordinate place =
          new Coordinate(
              rounded(values, LinkColumn.OBSTRUCTION_X),
              rounded(values, LinkColumn.OBSTRUCTION_Y),
              rounded(values, LinkColumn.OBSTRUCTION_ELEVATION));
      double distance = rounded(values, LinkColumn.OBSTRUCTION_DISTANCE);
      layers.get(1).add(GEOMETRIES.createPoint(place), List.of(row.get(0), row.get(1), distance));
    }
  }

  private double rounded(LinkValues values, LinkColumn column) {
    return Numbers.round(values.get(column), column.decimals(grid));
  }
}
