package org.sightline.internal.kernel.covering;

import java.util.List;

/**
 * The chosen candidates, and proven bounds on how good any other choice could be.
 *
 * @param chosen the chosen candidates in greedy order: each adds the most weight to those before it
 * @param further the weight that each of the next few unchosen candidates would add, in greedy
 *     order
 * @param coverable the weight that all candidates cover together
 * @param bounds element k is an upper bound on the weight that any k candidates cover, for k from 0
 *     to the number chosen
 * @param fewestPossible a lower bound on the number of candidates needed to cover the required
 *     weight. It is meaningful only for {@link Solver#fewest}.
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
   * @param gain the weight that it adds to the candidates listed before it
   * @param alone the weight that it covers and no other chosen candidate does
   */
  public record Chosen(int candidate, long gain, long alone) {}

  public long covered() {
    return chosen.stream().mapToLong(Chosen::gain).sum();
  }
}
