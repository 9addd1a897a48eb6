package org.sightline.internal.io.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gdal.gdal.Dataset;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Source;

/**
 * The sources of a VRT, parsed from its XML. GDAL's GetFileList is not enough, because it omits
 * sources that are not plain files, such as a GeoPackage table or a URL.
 *
 * @param complete false if the XML could not be parsed to its end
 * @param places the window that each source fills, in the VRT's own columns and rows
 */
public record VirtualFile(List<Reference> references, List<Window> places, boolean complete) {
  private static final Set<String> SOURCE_ELEMENTS =
      Set.of("sourcefilename", "sourcedataset", "srcdatasource", "dempath");
  // The metadata keys that name geolocation arrays, which give each cell's map coordinates.
  private static final Set<String> SOURCE_KEYS = Set.of("X_DATASET", "Y_DATASET");

  /**
   * A source's path, exactly as written in the VRT.
   *
   * @param relative whether the path is relative to the VRT's folder, not the working directory
   */
  public record Reference(String name, boolean relative) {}

  static Optional<VirtualFile> of(Source source, Dataset dataset) {
    return switch (dataset.GetDriver().getShortName()) {
      case "VRT" ->
          Optional.of(parse(String.join("", Gdal.strings(dataset.GetMetadata_List("xml:VRT")))));
      case "OGR_VRT" -> Optional.of(parse(new String(source.file().read(), UTF_8)));
      default -> Optional.empty();
    };
  }

  private static VirtualFile parse(String text) {
    Set<Reference> references = new LinkedHashSet<>();
    List<Window> places = new ArrayList<>();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          String element = xml.getLocalName().toLowerCase(Locale.ROOT);
          if (SOURCE_ELEMENTS.contains(element) || SOURCE_KEYS.contains(attribute(xml, "key"))) {
            boolean relative = attribute(xml, "relativeToVRT").matches("(?i)1|true|yes|on");
            references.add(new Reference(xml.getElementText().strip(), relative));
          } else if (element.equals("dstrect")) {
            places.add(
                new Window(
                    cells(xml, "xOff"),
                    cells(xml, "yOff"),
                    cells(xml, "xSize"),
                    cells(xml, "ySize")));
          }
        }
      }
      return new VirtualFile(List.copyOf(references), places, true);
    } catch (XMLStreamException | NumberFormatException e) {
      return new VirtualFile(List.copyOf(references), List.of(), false);
    }
  }

  private static int cells(XMLStreamReader xml, String name) {
    return (int) Math.round(Double.parseDouble(attribute(xml, name)));
  }

  private static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equalsIgnoreCase(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }
}
