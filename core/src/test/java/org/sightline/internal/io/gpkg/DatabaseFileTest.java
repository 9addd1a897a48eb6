package org.sightline.internal.io.gpkg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseFileTest {
  private static final int PAGE_SIZE = 32_768;
  private static final int PAGES_IN_A_GIBIBYTE = (1 << 30) / PAGE_SIZE;
  private static final int PAGE_COUNT = 28;

  /** Returns a skeleton of one page, with the header's page size, format and text encoding. */
  private static byte[] skeleton() {
    byte[] page = new byte[PAGE_SIZE];
    ByteBuffer.wrap(page).putShort(16, (short) PAGE_SIZE).putInt(44, 4).putInt(56, 1);
    return page;
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 2})
  void thePageAtOneGibibyteIsLeftEmptyAndNothingPointsToIt(int pagesBeyond) throws IOException {
    // Only one number of each page is kept, at the offset where the first page has the page count.
    List<Integer> numbers = new ArrayList<>();
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) {
            throw new AssertionError("Pages are written whole.");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            assertThat(length).isEqualTo(PAGE_SIZE);
            numbers.add(ByteBuffer.wrap(bytes).getInt(offset + PAGE_COUNT));
          }
        };
    int appended = PAGES_IN_A_GIBIBYTE - 1 + pagesBeyond;
    DatabaseFile file = new DatabaseFile(out, PAGE_SIZE, 1);
    file.copySkeleton(new ByteArrayInputStream(skeleton()), Map.of(), appended);
    Page page = new Page(PAGE_SIZE);
    for (int index = 0; index < appended; index++) {
      // Each page points to itself, so its pointer must equal its position in the file.
      page.point(PAGE_COUNT, index);
      file.append(page);
      page.clear();
    }

    assertThat(numbers).hasSize(1 + appended + (pagesBeyond > 0 ? 1 : 0));
    List<Integer> expected = new ArrayList<>(List.of(numbers.size()));
    for (int number = 2; number <= numbers.size(); number++) {
      expected.add(number == PAGES_IN_A_GIBIBYTE + 1 ? 0 : number);
    }
    assertThat(numbers).isEqualTo(expected);
  }

  @Test
  void aSkeletonWithOtherSettingsIsRefused() {
    // These are the page size, the reserved bytes, the format, auto-vacuum and the text encoding.
    for (int offset : new int[] {16, 20, 47, 55, 59}) {
      DatabaseFile file = new DatabaseFile(OutputStream.nullOutputStream(), PAGE_SIZE, 1);
      byte[] other = skeleton();
      other[offset] = 2;

      assertThatThrownBy(() -> file.copySkeleton(new ByteArrayInputStream(other), Map.of(), 0))
          .hasMessageContaining("SQLite settings");
    }
  }
}
