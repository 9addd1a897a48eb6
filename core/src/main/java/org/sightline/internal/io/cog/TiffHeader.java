package org.sightline.internal.io.cog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.wire.Part;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Statistics;

/** A Cloud Optimized GeoTIFF's header: each overview's directory, block offsets and block sizes. */
final class TiffHeader {
  private static final long CLASSIC_LIMIT = 0xFFFFFFFFL;
  private static final int COLOUR_MAP = 320;
  // Text that tells GDAL how the file is laid out, so that GDAL can read a block in one request.
  private static final String LAYOUT =
      "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n"
          + "BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";

  private final Pyramid pyramid;
  private final List<TiffTag> geoTags;
  private final Optional<TiffTag> colourMap;
  private final long[][] offsets;
  private final long[][] sizes;
  private final long dataBytes;

  /**
   * Computes the blocks' offsets from the header's end. {@code parts} must be in file order.
   *
   * @param colours the RGB colour of every value of the cell type, or none for a grey image
   */
  TiffHeader(Pyramid pyramid, List<TiffTag> geoTags, List<Integer> colours, List<Part> parts) {
    this.pyramid = pyramid;
    this.geoTags = geoTags;
    colourMap = colours.isEmpty() ? Optional.empty() : Optional.of(colourMapOf(colours));
    offsets = new long[pyramid.overviews()][];
    sizes = new long[pyramid.overviews()][];
    Arrays.setAll(offsets, overview -> new long[pyramid.blocks(overview)]);
    Arrays.setAll(sizes, overview -> new long[pyramid.blocks(overview)]);
    long position = 0;
    for (Part part : parts) {
      int overview = part.getStrip().getOverview();
      int block = part.getStrip().getIndex() * pyramid.blocksPerStrip();
      for (int size : part.getBlockSizesList()) {
        offsets[overview][block] = position + CogWriter.FRAME_BYTES;
        sizes[overview][block++] = size;
        position += size + 2L * CogWriter.FRAME_BYTES;
      }
    }
    dataBytes = position;
  }

  /** Returns the header of a classic TIFF if the file fits in 4 GiB, and otherwise of a BigTIFF. */
  byte[] bytes() {
    // The blocks start where the header ends. The header's length does not depend on that start
    // offset, so measure the length by encoding the header with an offset of 0.
    int classicLength = encode(false, 0).length;
    return classicLength + dataBytes <= CLASSIC_LIMIT
        ? encode(false, classicLength)
        : encode(true, encode(true, 0).length);
  }

  private byte[] encode(boolean big, long dataStart) {
    int word = big ? 8 : 4;
    int countBytes = big ? 8 : 2;
    String size = String.format(Locale.ROOT, "%06d", LAYOUT.length());
    byte[] layout = ("GDAL_STRUCTURAL_METADATA_SIZE=" + size + " bytes\n" + LAYOUT).getBytes(UTF_8);
    List<List<TiffTag>> directories = new ArrayList<>();
    int first = even(2 * word + layout.length);
    int valuesStart = first;
    int valueBytes = 0;
    for (int overview = 0; overview < offsets.length; overview++) {
      List<TiffTag> tags = tags(overview, big, dataStart);
      directories.add(tags);
      valuesStart += countBytes + tags.size() * (4 + 2 * word) + word;
      for (TiffTag tag : tags) {
        valueBytes +=
            tag.values().size() > word && !isShared(tag, overview) ? even(tag.values().size()) : 0;
      }
    }
    ByteBuffer out = ByteBuffer.allocate(valuesStart + valueBytes);
    out.put(big ? new byte[] {'I', 'I', 43, 0, 8, 0, 0, 0} : new byte[] {'I', 'I', 42, 0});
    TiffTag.put(out, first, word);
    out.put(layout).position(first);
    int free = valuesStart;
    int colourMapStart = 0;
    for (int overview = 0; overview < offsets.length; overview++) {
      TiffTag.put(out, directories.get(overview).size(), countBytes);
      for (TiffTag tag : directories.get(overview)) {
        TiffTag.put(out, tag.id(), 2);
        TiffTag.put(out, tag.type(), 2);
        TiffTag.put(out, tag.count(), word);
        byte[] values = tag.values().toByteArray();
        if (isShared(tag, overview)) {
          TiffTag.put(out, colourMapStart, word);
        } else if (values.length > word) {
          colourMapStart = tag.id() == COLOUR_MAP ? free : colourMapStart;
          TiffTag.put(out, free, word);
          out.put(free, values);
          free += even(values.length);
        } else {
          out.put(Arrays.copyOf(values, word));
        }
      }
      TiffTag.put(out, overview + 1 < offsets.length ? out.position() + word : 0, word);
    }
    return out.array();
  }

  /** Overviews point to the first directory's colour table, since one for 16 bits has 393 KB. */
  private static boolean isShared(TiffTag tag, int overview) {
    return overview > 0 && tag.id() == COLOUR_MAP;
  }

  private List<TiffTag> tags(int overview, boolean big, long dataStart) {
    Layer layer = pyramid.layer();
    long[] starts = Arrays.stream(offsets[overview]).map(offset -> dataStart + offset).toArray();
    List<TiffTag> tags = new ArrayList<>();
    if (overview > 0) {
      tags.add(TiffTag.of(254, TiffTag.LONG, 1)); // NewSubfileType: reduced resolution
    }
    tags.add(TiffTag.of(256, TiffTag.LONG, pyramid.bounds(overview).width()));
    tags.add(TiffTag.of(257, TiffTag.LONG, pyramid.bounds(overview).height()));
    tags.add(TiffTag.of(258, TiffTag.SHORT, 8L * Raster.cellBytes(layer.getType())));
    tags.add(TiffTag.of(259, TiffTag.SHORT, 8)); // Compression: deflate
    tags.add(
        TiffTag.of(
            262, TiffTag.SHORT, colourMap.isEmpty() ? 1 : 3)); // Photometric: grey or palette
    tags.add(TiffTag.of(277, TiffTag.SHORT, 1)); // SamplesPerPixel: one band
    tags.add(TiffTag.of(284, TiffTag.SHORT, 1)); // PlanarConfiguration: interleaved
    // Each overview names the table, because a viewer may read only that directory.
    colourMap.ifPresent(tags::add);
    tags.add(TiffTag.of(322, TiffTag.SHORT, Pyramid.BLOCK));
    tags.add(TiffTag.of(323, TiffTag.SHORT, Pyramid.BLOCK));
    tags.add(TiffTag.of(324, big ? TiffTag.LONG8 : TiffTag.LONG, starts));
    tags.add(TiffTag.of(325, TiffTag.LONG, sizes[overview]));
    tags.add(TiffTag.of(339, TiffTag.SHORT, sampleFormat(layer.getType())));
    if (overview == 0) {
      tags.addAll(geoTags);
      tags.add(TiffTag.of(42112, metadata(layer)));
    }
    tags.add(TiffTag.of(42113, Numbers.plain(layer.getNodata())));
    return tags;
  }

  /** Returns the ColorMap tag, which has all reds, all greens and then all blues, in 16 bits. */
  private static TiffTag colourMapOf(List<Integer> colours) {
    long[] channels =
        Stream.of(16, 8, 0)
            .flatMapToLong(shift -> colours.stream().mapToLong(rgb -> (rgb >> shift & 0xFF) * 257L))
            .toArray();
    return TiffTag.of(COLOUR_MAP, TiffTag.SHORT, channels);
  }

  private static int sampleFormat(CellType type) {
    return switch (type) {
      case INT16, INT32 -> 2;
      case FLOAT32, FLOAT64 -> 3;
      default -> 1;
    };
  }

  private String metadata(Layer layer) {
    StringBuilder xml = new StringBuilder("<GDALMetadata>");
    item(xml, "DESCRIPTION\" role=\"description", layer.getDescription());
    item(xml, RasterHeader.LAYER_TAG, layer.getName());
    item(xml, "UNITTYPE\" role=\"unittype", layer.getUnit());
    Statistics statistics = layer.getStatistics();
    if (statistics.getCells() > 0) {
      double share = (double) statistics.getCells() / (double) pyramid.bounds(0).area();
      item(xml, "STATISTICS_MINIMUM", Numbers.plain(statistics.getMinimum()));
      item(xml, "STATISTICS_MAXIMUM", Numbers.plain(statistics.getMaximum()));
      item(xml, "STATISTICS_MEAN", Numbers.plain(statistics.getMean()));
      item(xml, "STATISTICS_STDDEV", Numbers.plain(statistics.getStandardDeviation()));
      item(xml, "STATISTICS_VALID_PERCENT", Numbers.readable(100 * share));
    }
    return xml.append("</GDALMetadata>").toString();
  }

  private static void item(StringBuilder xml, String name, String value) {
    xml.append("<Item name=\"").append(name).append("\" sample=\"0\">");
    xml.append(value).append("</Item>");
  }

  private static int even(int length) {
    return length + (length & 1);
  }
}
