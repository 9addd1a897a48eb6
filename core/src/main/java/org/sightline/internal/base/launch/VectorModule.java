package org.sightline.internal.base.launch;

/**
 * Loads the Vector API's module on demand. Adding it on the JVM's command line would slow every
 * job, print a warning, and disable Java 25's ahead-of-time cache of linked classes.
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

  /** Loads the module if it is missing and the JVM permits it. Returns whether it is available. */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      // This is the internal method by which the JVM loads modules for agents. The launcher script
      // makes its package accessible.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException notAllowed) {
      return false;
    }
  }
}
