package org.sightline.internal.io.cog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeflateTest {
  private static byte[] randomBytes(int length, int distinctValues) {
    Random random = new Random(length);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) random.nextInt(distinctValues);
    }
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_535, 65_536, 65_537, 131_072, 300_001})
  void bytesOfAnyLengthComeBackHereAndThroughJavasOwnReader(int length)
      throws IOException, DataFormatException {
    for (int distinctValues : new int[] {1, 40, 256}) {
      byte[] bytes = randomBytes(length, distinctValues);
      for (ByteString deflated :
          List.of(Deflate.quickly(bytes), Deflate.huffmanOnly(bytes), Deflate.tightly(bytes))) {
        assertThat(new InflaterInputStream(deflated.newInput()).readAllBytes()).isEqualTo(bytes);
        assertThat(Deflate.inflate(deflated, length)).isEqualTo(bytes);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 200_000})
  void tooFewBytesAreRefused(int length) {
    ByteString deflated = Deflate.quickly(randomBytes(length, 256));
    assertThatThrownBy(() -> Deflate.inflate(deflated, length + 1))
        .isInstanceOf(DataFormatException.class);
    assertThatThrownBy(() -> Deflate.inflate(deflated.substring(0, length / 2), length))
        .isInstanceOf(DataFormatException.class);
  }
}
