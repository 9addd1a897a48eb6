package org.sightline.internal.base.launch;

/**
 * The module of the Vector API. Named at the JVM's start, it would slow every job, print a warning,
 * and rule out Java 25's cache of linked classes.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private static final boolean IN_USE = !Boolean.getBoolean("sightline.scalar") && load();

  private VectorModule() {}

  /**
   * Returns whether kernels use the Vector API, which does not change their results. They do unless
   * the JVM cannot load the module, or has {@code -Dsightline.scalar=true}.
   */
  public static boolean isInUse() {
    return IN_USE;
  }

  /** Adds the module if the JVM lacks it and allows that, and returns whether it is there. */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      // The JVM adds the modules of agents in this way. The launcher opens the package.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException notAllowed) {
      return false;
    }
  }
}
