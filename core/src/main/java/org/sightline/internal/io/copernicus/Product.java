package org.sightline.internal.io.copernicus;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.TerrainOptions;

/** One of the two public resolutions of the Copernicus DEM. */
public enum Product {
  GLO_30(30, 1),
  GLO_90(90, 3);

  private final int metres;
  private final int arcSeconds;

  Product(int metres, int arcSeconds) {
    this.metres = metres;
    this.arcSeconds = arcSeconds;
  }

  /** Returns the product that a value of {@code --dem} names, if it names one. */
  public static Optional<Product> named(String dem) {
    return Stream.of(values()).filter(product -> product.demName().equals(dem)).findFirst();
  }

  /** Returns the product that a terrain's DEM names, if any. Its paths must be resolved. */
  public static Optional<Product> of(TerrainOptions terrain) {
    return terrain.getDemList().stream().flatMap(dem -> named(dem).stream()).findFirst();
  }

  /** Returns the value of {@code --dem} for this product. */
  public String demName() {
    return "copernicus-" + metres;
  }

  String title() {
    return "Copernicus GLO-" + metres;
  }

  /** Returns the spacing of rows. */
  int arcSeconds() {
    return arcSeconds;
  }

  /** Returns the start of each tile's name, which gives the spacing in tenths of an arc second. */
  String tilePrefix() {
    return "Copernicus_DSM_COG_" + 10 * arcSeconds + "_";
  }

  String addressSetting() {
    return "SIGHTLINE_COPERNICUS_" + metres + "_URL";
  }

  /** Returns the URL of a file in the product's bucket. */
  Location published(String name) {
    String address =
        Settings.get(addressSetting())
            .orElse("https://copernicus-dem-" + metres + "m.s3.amazonaws.com");
    if (!address.matches("(?is)https?://.+")) {
      throw new BadInputException(
          addressSetting()
              + " is not a web URL. Give one that begins with https:// or http://, or unset it.");
    }
    return Location.of(address).child(name);
  }

  /** Returns the notices that article 6 of the licence requires on derived data, in its words. */
  public List<String> credits() {
    String name = "Copernicus WorldDEM-" + metres;
    return List.of(
        "produced using "
            + name
            + " © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under"
            + " COPERNICUS by the European Union and ESA; all rights reserved",
        "The organisations in charge of the Copernicus programme by law or by delegation do not incur any liability for any use of the "
            + name);
  }
}
