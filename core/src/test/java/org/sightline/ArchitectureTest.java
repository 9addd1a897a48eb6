package org.sightline;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.testing.PackageGroups;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class ArchitectureTest {
  private static final JavaClasses CORE = new ClassFileImporter().importPath("core/target/classes");

  @Test
  void coreDoesNotDependOnBeam() {
    assertThatThrownBy(() -> Class.forName("org.apache.beam.sdk.Pipeline"))
        .isInstanceOf(ClassNotFoundException.class);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.beam..", "org.apache.flink..")
        .check(CORE);
  }

  @Test
  void onlyOnePackageTouchesGdal() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.io.gdal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.gdal..")
        .check(CORE);
  }

  private static List<Analysis> releasedAnalyses() {
    return Analyses.all().stream()
        .filter(analysis -> Kind.forNumber(analysis.kind()) != null)
        .toList();
  }

  @Test
  void theListHasEveryKindOfJobOnce() {
    assertThat(releasedAnalyses())
        .map(analysis -> analysis.name().toUpperCase(Locale.ROOT) + analysis.kind())
        .containsExactlyInAnyOrderElementsOf(
            Kind.getDescriptor().getValues().stream()
                .skip(1)
                .map(kind -> kind.getName() + kind.getNumber())
                .toList());
  }

  @Test
  void nothingOutsideAnAnalysisUsesItsClasses() {
    for (Analysis analysis : releasedAnalyses()) {
      String own = analysis.getClass().getPackageName();
      noClasses()
          .that()
          .resideOutsideOfPackage(own)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(CORE);
    }
  }

  /**
   * Reads the text, since a constant or an option in a message leaves no trace among the classes.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "engine/run",
        "engine/series",
        "kernel/sweep",
        "engine/job",
        "output/report",
        "spi/analysis",
        "spi/tasks"
      })
  void theEngineNamesNoAnalysisNorAnyOfTheirOptionsOrLayers(String engine) {
    List<String> words = new ArrayList<>();
    for (Analysis analysis : releasedAnalyses()) {
      spellings(analysis.name()).forEach(words::add);
      analysis
          .computation()
          .layers(Plan.getDefaultInstance())
          .forEach(layer -> words.add("\"" + layer.name() + "\""));
      Optional.ofNullable(Job.getDescriptor().findFieldByName(analysis.name()))
          .ifPresent(
              own ->
                  own.getMessageType()
                      .getFields()
                      .forEach(option -> words.add("--" + option.getName().replace('_', '-'))));
    }
    List<Location> sources =
        Location.of("core/src/main/java/org/sightline/internal/" + engine).children();
    assertThat(sources).isNotEmpty();
    for (Location source : sources) {
      assertThat(new String(source.read(), UTF_8).toLowerCase(Locale.ROOT).lines())
          .as(source.name())
          .noneMatch(line -> words.stream().anyMatch(line::contains));
    }
  }

  /** A sweep has a horizon of its own, so that word counts only as code would name the analysis. */
  private static Stream<String> spellings(String name) {
    return name.equals("horizon")
        ? Stream.of(
            "\"horizon",
            "analysis.horizon",
            "kind.horizon",
            "case horizon",
            "gethorizon",
            "hashorizon",
            "horizonoptions",
            "sightline horizon")
        : Stream.of(name);
  }

  @Test
  void thePublicApiShowsNothingInternal() {
    noCodeUnits()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideInAPackage("org.sightline")
        .should(
            new ArchCondition<JavaCodeUnit>("show an internal type") {
              @Override
              public void check(JavaCodeUnit unit, ConditionEvents events) {
                boolean shows =
                    unit.getAllInvolvedRawTypes().stream()
                        .anyMatch(type -> type.getName().contains(".internal."));
                events.add(new SimpleConditionEvent(unit, shows, unit.getFullName()));
              }
            })
        .check(CORE);
  }

  @Test
  void eachGroupOfPackagesUsesOnlyThoseBeforeIt() {
    PackageGroups.assertInOrder(CORE);
  }

  @Test
  void kernelsKnowNothingOfJobsOrPlans() {
    noClasses()
        .that()
        .resideInAPackage("..internal.kernel..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Job.class, Plan.class)
        .check(CORE);
  }

  @Test
  void theInMemoryApiNeedsNoPlanAndNoAnalysis() {
    noClasses()
        .that()
        .resideInAPackage("..internal.app.memory")
        .should()
        .dependOnClassesThat(resideInAPackage("..internal.spi..").or(belongToAnyOf(Plan.class)))
        .check(CORE);
  }

  @Test
  void eachAnalysisHasThePackageOfItsCommand() {
    assertThat(releasedAnalyses())
        .allSatisfy(
            analysis ->
                assertThat(analysis.getClass().getPackageName())
                    .isEqualTo("org.sightline.internal.analysis." + analysis.name()));
  }
}
