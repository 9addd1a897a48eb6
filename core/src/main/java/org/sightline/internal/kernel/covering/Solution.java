package org.sightline.internal.kernel.covering;

import java.util.List;

/**
 * A choice, and what is proven about all others.
 *
 * @param chosen each adds the most to those before it
 * @param further what a few more candidates would add, one after the other
 * @param coverable what all candidates cover together
 * @param bounds the most that any 0, 1, 2 and so on can cover, up to as many as were chosen
 * @param fewestPossible if the fewest for a weight were sought, no fewer than these can cover it
 */
public record Solution(
    List<Chosen> chosen,
    List<Long> further,
    long coverable,
    List<Long> bounds,
    int fewestPossible) {
  /**
   * One chosen candidate.
   *
   * @param gain what it adds to those before it
   * @param alone what no other chosen one covers
   */
  public record Chosen(int candidate, long gain, long alone) {}

  public long covered() {
    return chosen.stream().mapToLong(Chosen::gain).sum();
  }

  /** The most that as many candidates as were chosen can cover. */
  public long bestPossible() {
    return bounds.get(chosen.size());
  }
}
