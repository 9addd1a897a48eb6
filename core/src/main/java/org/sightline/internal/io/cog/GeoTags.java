package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.proto.GridDescription;

/**
 * The TIFF tags that place a GeoTIFF on the globe.
 *
 * <p>GDAL knows how to encode a CRS but does not hand out the tags, so they are read here from a
 * sample file that it writes.
 */
public final class GeoTags {
  // Pixel scale, tie point, transformation, and the keys with their numbers and texts.
  private static final Set<Integer> IDS = Set.of(33550, 33922, 34264, 34735, 34736, 34737);

  private GeoTags() {}

  public static List<TiffTag> of(GridDescription grid) {
    return of(GeoTiffs.sample(grid));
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
