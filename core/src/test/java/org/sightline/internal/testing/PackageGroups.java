package org.sightline.internal.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.heap.HeapShare;

/** The order of the groups of packages, which the architecture page draws. */
public final class PackageGroups {
  private static final List<String> ORDER =
      List.of(
          "wire", "base", "io", "model", "kernel", "spi", "analysis", "output", "engine", "app");

  private PackageGroups() {}

  /** Asserts that each internal class is in a group, and uses only that group and earlier ones. */
  public static void assertInOrder(JavaClasses all) {
    String[] packages =
        ORDER.stream()
            .map(group -> "org.sightline.internal." + group + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.sightline.internal..")
        .should()
        .resideInAnyPackage(packages)
        .check(all);
    // The first group is generated from the protobuf files, and the last may use all others.
    for (int group = 1; group < packages.length - 1; group++) {
      noClasses()
          .that()
          .resideInAPackage(packages[group])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, group + 1, packages.length))
          .check(all);
    }
    slices().matching("org.sightline.internal.(*).(*)..").should().beFreeOfCycles().check(all);
  }

  /** Asserts that only {@link HeapShare} asks for the size of the heap. */
  public static void assertHeapHasOneOwner(JavaClasses all) {
    noClasses()
        .that()
        .doNotBelongToAnyOf(HeapShare.class)
        .should()
        .callMethod(Runtime.class, "maxMemory")
        .check(all);
  }
}
