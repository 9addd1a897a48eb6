package org.sightline.internal.io.gpkg;

import java.nio.ByteBuffer;

/**
 * Encodes 3D geometries as GDAL does in a GeoPackage: a header, an envelope unless the geometry is
 * a point, and then ISO well-known binary (WKB). All numbers are little-endian.
 *
 * @param srsId the GeoPackage's number for the layer's CRS
 */
record GeometryBlobs(int srsId) {
  private static final int HEADER_BYTES = 8;
  private static final int ENVELOPE_BYTES = 6 * Double.BYTES;
  private static final int WKB_HEADER_BYTES = 5;
  private static final byte VERSION_1 = 0;
  // This value marks the byte order both in the header's flags and in WKB.
  private static final byte LITTLE_ENDIAN = 1;
  private static final byte XYZ_ENVELOPE = 2 << 1;
  private static final int POINT_Z = 1001;
  private static final int LINE_STRING_Z = 1002;

  void addPoint(double[] xyz, RecordEncoder record) {
    ByteBuffer blob = record.addBlob(HEADER_BYTES + WKB_HEADER_BYTES + 3 * Double.BYTES);
    putHeader(blob, LITTLE_ENDIAN);
    blob.put(LITTLE_ENDIAN).putInt(POINT_Z).putDouble(xyz[0]).putDouble(xyz[1]).putDouble(xyz[2]);
  }

  void addLine(double[] xyz, RecordEncoder record) {
    int wkbBytes = WKB_HEADER_BYTES + Integer.BYTES + xyz.length * Double.BYTES;
    ByteBuffer blob = record.addBlob(HEADER_BYTES + ENVELOPE_BYTES + wkbBytes);
    putHeader(blob, XYZ_ENVELOPE | LITTLE_ENDIAN);
    for (int axis = 0; axis < 3; axis++) {
      double min = xyz[axis];
      double max = xyz[axis];
      for (int i = axis + 3; i < xyz.length; i += 3) {
        // Unlike Math.min and Math.max, these comparisons treat NaN and -0.0 as GDAL does.
        min = xyz[i] < min ? xyz[i] : min;
        max = xyz[i] > max ? xyz[i] : max;
      }
      blob.putDouble(min).putDouble(max);
    }
    blob.put(LITTLE_ENDIAN).putInt(LINE_STRING_Z).putInt(xyz.length / 3);
    for (double ordinate : xyz) {
      blob.putDouble(ordinate);
    }
  }

  private void putHeader(ByteBuffer blob, int flags) {
    blob.put((byte) 'G').put((byte) 'P').put(VERSION_1).put((byte) flags).putInt(srsId);
  }
}
