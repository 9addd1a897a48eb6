package org.sightline.internal.io.copernicus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;

/** Decides which tile stands for each square: the product's own, GLO-90's, or else the sea. */
public final class TileChoice {
  private TileChoice() {}

  /**
   * Returns a tile for each square, in their order, and warns of any that come from GLO-90.
   *
   * @param lists gives the squares that a product has. GLO-90's are asked for only if needed.
   */
  public static List<DemTile> of(
      Product product,
      Collection<Square> squares,
      Function<Product, Set<Square>> lists,
      Warnings warnings) {
    Set<Square> own = lists.apply(product);
    Set<Square> coarser =
        product == Product.GLO_90 || own.containsAll(squares)
            ? Set.of()
            : lists.apply(Product.GLO_90);
    List<DemTile> tiles = new ArrayList<>();
    List<String> substituted = new ArrayList<>();
    for (Square square : squares) {
      if (own.contains(square) || !coarser.contains(square)) {
        tiles.add(new DemTile(product, square, !own.contains(square)));
      } else {
        tiles.add(new DemTile(Product.GLO_90, square, false));
        substituted.add(square.toString());
      }
    }
    if (!substituted.isEmpty()) {
      warnings.add(
          product.title()
              + " is not published for "
              + SavedText.listed(substituted)
              + ", so the terrain there comes from GLO-90, whose cells are three times as wide.");
    }
    return tiles;
  }
}
