package org.sightline.internal.output.export;

import static java.util.Objects.requireNonNull;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.output.report.Picture;

/**
 * Draws a legend as an image. The glyphs are copied from a bundled bitmap of DejaVu Sans Mono,
 * because a worker may have no fonts installed, and every worker must draw identical pixels.
 */
final class LegendPicture {
  // The font bitmap is one row of glyphs in 16 greys: printable ASCII, then EXTRA_GLYPHS.
  private static final String EXTRA_GLYPHS = "²³";
  private static final int GREYS = 16;
  private static final int LETTER_WIDTH = 8;
  private static final int LINE_HEIGHT = 18;
  private static final int MARGIN = 8;
  private static final int MAX_KEYS = 32;
  private static final int MAX_LETTERS = 80;
  private static final String ROOM_FOR_SWATCH = "    ";

  private LegendPicture() {}

  static Picture of(Legend legend) throws IOException {
    List<Legend.Key> keys = legend.shownKeys().size() <= MAX_KEYS ? legend.shownKeys() : List.of();
    List<String> lines = new ArrayList<>(List.of(legend.title()));
    keys.forEach(key -> lines.add(ROOM_FOR_SWATCH + drawable(key.label())));
    if (!legend.remark().isEmpty()) {
      lines.add(legend.remark());
    }
    int[] palette =
        IntStream.concat(
                IntStream.range(0, GREYS).map(index -> 0xFF000000 | (255 - 17 * index) * 0x010101),
                keys.stream().mapToInt(key -> overWhite(key.colour())))
            .toArray();
    int letters = lines.stream().mapToInt(String::length).max().orElse(0);
    Picture picture =
        new Picture(
            2 * MARGIN + letters * LETTER_WIDTH, 2 * MARGIN + lines.size() * LINE_HEIGHT, palette);
    Raster sheet;
    try (InputStream in = requireNonNull(LegendPicture.class.getResourceAsStream("letters.png"))) {
      sheet = ImageIO.read(in).getRaster();
    }
    for (int line = 0; line < lines.size(); line++) {
      write(lines.get(line), sheet, picture, MARGIN + line * LINE_HEIGHT);
    }
    for (int key = 0; key < keys.size(); key++) {
      drawSwatch(GREYS + key, picture, MARGIN + (key + 1) * LINE_HEIGHT);
    }
    return picture;
  }

  /** Removes accents, which the font bitmap lacks, and shortens a label that is too long. */
  private static String drawable(String label) {
    String plain = Normalizer.normalize(label, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return plain.length() > MAX_LETTERS ? plain.substring(0, MAX_LETTERS) + "..." : plain;
  }

  private static int overWhite(int colour) {
    int alpha = colour >>> 24;
    int mixed = 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |= (255 - alpha + (colour >>> shift & 0xFF) * alpha / 255) << shift;
    }
    return mixed;
  }

  private static void write(String text, Raster sheet, Picture picture, int top) {
    for (int column = 0; column < text.length() * LETTER_WIDTH; column++) {
      int from =
          glyphIndex(text.charAt(column / LETTER_WIDTH)) * LETTER_WIDTH + column % LETTER_WIDTH;
      for (int row = 0; row < LINE_HEIGHT; row++) {
        picture.set(MARGIN + column, top + row, sheet.getSample(from, row, 0) / 17);
      }
    }
  }

  private static int glyphIndex(char letter) {
    int further = EXTRA_GLYPHS.indexOf(letter);
    if (further >= 0) {
      return '~' - ' ' + 1 + further;
    }
    return (letter >= ' ' && letter <= '~' ? letter : '?') - ' ';
  }

  private static void drawSwatch(int index, Picture picture, int top) {
    int right = 3 * LETTER_WIDTH;
    int bottom = LINE_HEIGHT - 3;
    for (int row = 2; row <= bottom; row++) {
      for (int column = 0; column <= right; column++) {
        boolean rim = row == 2 || row == bottom || column == 0 || column == right;
        picture.set(MARGIN + column, top + row, rim ? GREYS / 2 : index);
      }
    }
  }
}
