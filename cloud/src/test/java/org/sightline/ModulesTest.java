package org.sightline;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.sightline.internal.testing.PackageGroups;

/** Holds all modules to the rules that core's own tests hold core to. This module is built last. */
class ModulesTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              "core/target/classes",
              "s3/target/classes",
              "pipelines/target/classes",
              "cli/target/classes",
              "cloud/target/classes");

  @Test
  void eachGroupOfPackagesUsesOnlyThoseBeforeIt() {
    PackageGroups.assertInOrder(ALL);
  }

  @Test
  void oneClassDividesTheHeap() {
    PackageGroups.assertHeapHasOneOwner(ALL);
  }

  /** A series tells builds apart by the jars of core and proto alone. */
  @Test
  void allCodeThatComputesATileIsInCore() {
    classes()
        .that()
        .resideInAnyPackage(
            "..internal.model..",
            "..internal.kernel..",
            "..internal.spi..",
            "..internal.analysis..")
        .should(
            be(
                describe(
                    "in core",
                    (JavaClass type) ->
                        type.getSource()
                            .orElseThrow()
                            .getUri()
                            .getPath()
                            .contains("/core/target/classes/"))))
        .check(ALL);
  }
}
