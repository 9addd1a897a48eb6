package org.sightline.internal.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.spi.analysis.Placemark;

/** Writes a KML 2.2 document to a stream, one element at a time. */
final class Kml {
  /** The file name of the icon for points. The icon must be white, since each style tints it. */
  static final String MARKER = "marker.png";

  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}]");
  private static final int DECIMALS = 9;

  private final XMLStreamWriter xml;
  private final Reprojection toDegrees;
  private String folder = "";

  /** Begins a document. The coordinates of placemarks will be converted from {@code crs}. */
  Kml(OutputStream out, String name, List<String> credits, Crs crs) throws XMLStreamException {
    toDegrees = Reprojection.between(crs, Crs.wgs84());
    xml =
        XMLOutputFactory.newDefaultFactory()
            .createXMLStreamWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    xml.writeStartDocument("UTF-8", "1.0");
    begin("kml");
    xml.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
    begin("Document");
    text("name", name);
    text("open", "1");
    if (!credits.isEmpty()) {
      description(String.join(". ", credits) + ".");
    }
    for (Placemark.Colour colour : Placemark.Colour.values()) {
      style(colour);
    }
  }

  private void style(Placemark.Colour colour) throws XMLStreamException {
    // KML orders the colour channels as alpha, blue, green, red.
    String code = HexFormat.of().toHexDigits(Integer.reverseBytes(colour.rgb() << 8 | 0xFF));
    begin("Style");
    xml.writeAttribute("id", colour.name());
    begin("IconStyle");
    text("color", code);
    text("scale", "0.7");
    within("Icon", "href", MARKER);
    end();
    begin("LineStyle");
    text("color", code);
    text("width", "3");
    end();
    // Show only the description in a placemark's pop-up balloon, since the default balloon would
    // interpret the placemark's name as HTML.
    within("BalloonStyle", "text", "$[description]");
    end();
  }

  /** Begins a folder whose entries are radio buttons, so that only one is visible at a time. */
  void beginChoice(String name) throws XMLStreamException {
    begin("Folder");
    text("name", name);
    text("open", "1");
    listStyle("radioFolder");
  }

  /** Begins a folder whose contents are shown or hidden together. */
  void beginLayer(String name, String description, boolean shown) throws XMLStreamException {
    beginFeature("Folder", name, shown);
    description(description);
    listStyle("checkHideChildren");
  }

  private void listStyle(String type) throws XMLStreamException {
    begin("Style");
    within("ListStyle", "listItemType", type);
    end();
  }

  /** Adds a legend image that stays in the top left corner of the screen. */
  void legend(String picture, boolean shown) throws XMLStreamException {
    beginFeature("ScreenOverlay", "Legend", shown);
    within("Icon", "href", picture);
    screenPlace("overlayXY", "0", "1");
    screenPlace("screenXY", "0.01", "0.95");
    end();
  }

  private void screenPlace(String tag, String x, String y) throws XMLStreamException {
    xml.writeEmptyElement(tag);
    xml.writeAttribute("x", x);
    xml.writeAttribute("y", y);
    xml.writeAttribute("xunits", "fraction");
    xml.writeAttribute("yunits", "fraction");
  }

  void groundOverlay(String picture, Envelope box, boolean shown) throws XMLStreamException {
    beginFeature("GroundOverlay", picture, shown);
    within("Icon", "href", picture);
    begin("LatLonBox");
    text("north", Numbers.rounded(box.getMaxY(), DECIMALS));
    text("south", Numbers.rounded(box.getMinY(), DECIMALS));
    text("east", Numbers.rounded(box.getMaxX(), DECIMALS));
    text("west", Numbers.rounded(box.getMinX(), DECIMALS));
    end();
    end();
  }

  /**
   * Adds a placemark, and starts a new KML folder if its folder name differs from the previous
   * placemark's. All raster layers must be written before the first placemark.
   */
  void placemark(Placemark mark) {
    try {
      if (!mark.folder().equals(folder)) {
        if (!folder.isEmpty()) {
          end();
        }
        folder = mark.folder();
        beginFeature("Folder", folder, true);
      }
      begin("Placemark");
      text("name", mark.name());
      description(mark.text());
      text("styleUrl", "#" + mark.colour().name());
      geometry(mark);
      end();
    } catch (XMLStreamException e) {
      throw new UncheckedIOException(
          "Could not write the KMZ: " + e.getMessage(), new IOException(e));
    }
  }

  private void geometry(Placemark mark) throws XMLStreamException {
    boolean line = mark.places().size() > 1;
    boolean aloft = line && !Double.isNaN(mark.places().get(0).z);
    StringJoiner places = new StringJoiner(" ");
    for (Coordinate place : mark.places()) {
      Coordinate degrees = toDegrees.apply(place.x, place.y);
      places.add(
          Numbers.rounded(Math.IEEEremainder(degrees.x, 360), DECIMALS)
              + ","
              + Numbers.rounded(degrees.y, DECIMALS)
              + (aloft ? "," + Numbers.rounded(place.z, 2) : ""));
    }
    begin(line ? "LineString" : "Point");
    if (aloft) {
      text("altitudeMode", "absolute");
    } else if (line) {
      text("tessellate", "1");
    }
    text("coordinates", places.toString());
    end();
  }

  private void beginFeature(String tag, String name, boolean shown) throws XMLStreamException {
    begin(tag);
    text("name", name);
    text("visibility", shown ? "1" : "0");
  }

  /** Writes a description. Viewers treat it as HTML, so it is escaped for both HTML and XML. */
  private void description(String text) throws XMLStreamException {
    text("description", text.replace("&", "&amp;").replace("<", "&lt;"));
  }

  private void within(String outer, String inner, String text) throws XMLStreamException {
    begin(outer);
    text(inner, text);
    end();
  }

  private void text(String tag, String text) throws XMLStreamException {
    begin(tag);
    xml.writeCharacters(NOT_IN_XML.matcher(text).replaceAll("\uFFFD"));
    end();
  }

  private void begin(String tag) throws XMLStreamException {
    xml.writeStartElement(tag);
  }

  /** Closes the innermost open element. */
  void end() throws XMLStreamException {
    xml.writeEndElement();
    xml.writeCharacters("\n");
  }

  /** Ends the document, and leaves its stream open. */
  void finish() throws XMLStreamException {
    xml.writeEndDocument();
    xml.flush();
  }
}
