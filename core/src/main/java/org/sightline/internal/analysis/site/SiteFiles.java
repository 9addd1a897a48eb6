package org.sightline.internal.analysis.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.SiteChoice;

/** Writes the chosen sites as CSV and as GeoPackage points, and the table of all candidates. */
final class SiteFiles {
  private static final List<String> COLUMNS =
      List.of("rank", "id", "x", "y", "gain", "covered", "alone");
  // Ids need not be unique, so this column gives each site's number in observers.csv.
  private static final String NUMBER = "number";
  private static final int DIGITS = 12;

  private SiteFiles() {}

  /**
   * A chosen site, with the amounts of demand (area or weighted features) that it sees.
   *
   * @param gain the demand that this site adds to the existing sites and the sites ranked before it
   * @param covered the demand seen by this site, the sites ranked before it and the existing sites
   * @param alone the demand that only this site sees
   */
  record Site(int rank, Eye eye, double gain, double covered, double alone) {}

  /** Returns the chosen sites in order of rank. */
  static List<Site> sitesOf(Results results) {
    SiteChoice choice = SiteChooser.choiceOf(results.scene());
    double unit = SiteAnalysis.detailsOf(results.scene().plan()).getDemand().getUnit();
    LongToDoubleFunction amount = weight -> Numbers.significant(unit * (double) weight, DIGITS);
    List<Site> sites = new ArrayList<>();
    long covered = choice.getExisting();
    for (SiteChoice.Site site : choice.getSitesList()) {
      covered += site.getGain();
      sites.add(
          new Site(
              sites.size() + 1,
              results.eyes().get(site.getEye()),
              amount.applyAsDouble(site.getGain()),
              amount.applyAsDouble(covered),
              amount.applyAsDouble(site.getAlone())));
    }
    return sites;
  }

  /** Returns, by observer index, each chosen site's rank from 1, and 0 for other observers. */
  static int[] ranks(SiteChoice choice, int eyes) {
    int[] ranks = new int[eyes];
    for (int i = 0; i < choice.getSitesCount(); i++) {
      ranks[choice.getSites(i).getEye()] = i + 1;
    }
    return ranks;
  }

  static List<ObserverTable.Measure> roles(Results results) {
    int candidates = SiteAnalysis.detailsOf(results.scene().plan()).getCandidates();
    int[] ranks = ranks(SiteChooser.choiceOf(results.scene()), candidates);
    return List.of(
        new ObserverTable.Measure(
            "role",
            eye ->
                eye.getIndex() >= candidates
                    ? "existing"
                    : ranks[eye.getIndex()] > 0 ? "chosen" : "candidate"));
  }

  static void writeTable(Results results, Location file) {
    Optional<Reprojection> toDem = results.scene().terrain().toDemCrs();
    int decimals = ObserverTable.decimalsOf(results.scene().grid());
    List<String> header = new ArrayList<>(COLUMNS);
    toDem.ifPresent(way -> header.addAll(ObserverTable.DEM_PLACE));
    header.add(NUMBER);
    CsvOutput.writeLines(
        file,
        header,
        lines -> {
          for (Site site : sitesOf(results)) {
            Eye eye = site.eye();
            String id = CsvOutput.field(Identifiers.name(eye));
            StringBuilder line = new StringBuilder(site.rank() + "," + id);
            CsvOutput.append(line, eye.getX(), decimals);
            CsvOutput.append(line, eye.getY(), decimals);
            DoubleStream.of(site.gain(), site.covered(), site.alone())
                .forEach(amount -> line.append(',').append(Numbers.plain(amount)));
            ObserverTable.appendDemPlace(line, eye.getX(), eye.getY(), toDem);
            lines.accept(line.append(',').append(eye.getNumber()));
          }
        });
  }

  static void writePoints(Results results, Location file) {
    List<Site> sites = sitesOf(results);
    List<VectorOutput.Attribute> attributes =
        Stream.concat(COLUMNS.stream(), Stream.of(NUMBER))
            .map(
                name ->
                    new VectorOutput.Attribute(
                        name,
                        switch (name) {
                          case "rank", NUMBER -> VectorOutput.AttributeType.WHOLE_NUMBERS;
                          case "id" -> VectorOutput.AttributeType.TEXT;
                          default -> VectorOutput.AttributeType.REAL_NUMBERS;
                        }))
            .toList();
    VectorOutput.write(
        file,
        Crs.ofGrid(results.scene().grid()),
        List.of(
            new VectorOutput.Table(
                "sites", VectorOutput.GeometryType.POINTS, attributes, sites.size())),
        layers -> {
          for (Site site : sites) {
            Eye eye = site.eye();
            layers
                .get(0)
                .add(
                    FeatureFile.point(eye.getX(), eye.getY()),
                    List.of(
                        (double) site.rank(),
                        Identifiers.name(eye),
                        eye.getX(),
                        eye.getY(),
                        site.gain(),
                        site.covered(),
                        site.alone(),
                        (double) eye.getNumber()));
          }
        });
  }
}
