package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sightline.internal.io.gdal.GeoTiffs;

/**
 * The TIFF tags that georeference a GeoTIFF.
 *
 * <p>GDAL can encode a CRS but has no API that returns the tags, so they are read from a sample
 * file that GDAL writes.
 */
public final class GeoTags {
  // The GeoTIFF tags ModelPixelScale, ModelTiepoint, ModelTransformation, GeoKeyDirectory,
  // GeoDoubleParams and GeoAsciiParams.
  private static final Set<Integer> IDS = Set.of(33550, 33922, 34264, 34735, 34736, 34737);

  private static final int COPYRIGHT = 33432;

  private GeoTags() {}

  /** Returns the georeferencing tags, after a copyright tag with the licence's notices, if any. */
  public static List<TiffTag> of(GeoTiffs.Sample georeference, List<String> credits) {
    List<TiffTag> tags = new ArrayList<>();
    if (!credits.isEmpty()) {
      tags.add(TiffTag.of(COPYRIGHT, String.join(". ", credits) + "."));
    }
    tags.addAll(of(georeference));
    return tags;
  }

  public static List<TiffTag> of(GeoTiffs.Sample georeference) {
    byte[] sample = georeference.tiff().toByteArray();
    ByteBuffer file = ByteBuffer.wrap(sample).order(ByteOrder.LITTLE_ENDIAN);
    int directory = file.getInt(4);
    List<TiffTag> tags = new ArrayList<>();
    for (int i = 0; i < file.getShort(directory); i++) {
      int entry = directory + 2 + 12 * i;
      int id = Short.toUnsignedInt(file.getShort(entry));
      if (IDS.contains(id)) {
        int type = file.getShort(entry + 2);
        int count = file.getInt(entry + 4);
        int length = count * TiffTag.bytesOf(type);
        int start = length <= 4 ? entry + 8 : file.getInt(entry + 8);
        tags.add(new TiffTag(id, type, count, ByteString.copyFrom(sample, start, length)));
      }
    }
    return tags;
  }
}
