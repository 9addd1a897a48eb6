package org.sightline.internal.spi.analysis;

import java.util.Locale;
import org.sightline.proto.Job;

/**
 * One kind of job, which has a command of its own. Its three stateless parts check the inputs,
 * compute the result and present it, in that order. Each subclass is listed in {@code
 * META-INF/services}.
 */
public abstract class Analysis {
  private final int kind;
  private final String name;
  private final AnalysisInputs inputs;
  private final Computation computation;
  private final Presentation presentation;

  /** Creates an analysis from its three parts. Its name is that of its kind, in lower case. */
  protected Analysis(
      Job.Kind kind, AnalysisInputs inputs, Computation computation, Presentation presentation) {
    this(kind.getNumber(), kind.name().toLowerCase(Locale.ROOT), inputs, computation, presentation);
  }

  /**
   * Creates an analysis from its three parts, with a name of its own.
   *
   * @param kind the number of the analysis's constant in {@link Job.Kind}
   * @param name the name of its command, and of the job field that contains its options
   */
  protected Analysis(
      int kind,
      String name,
      AnalysisInputs inputs,
      Computation computation,
      Presentation presentation) {
    this.kind = kind;
    this.name = name;
    this.inputs = inputs;
    this.computation = computation;
    this.presentation = presentation;
  }

  public int kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  public AnalysisInputs inputs() {
    return inputs;
  }

  public Computation computation() {
    return computation;
  }

  public Presentation presentation() {
    return presentation;
  }

  /**
   * Returns the absolute resource path of the JavaScript module that draws the report section, if
   * there is one. It lies in the analysis's package and is named after the command.
   */
  public String reportScript() {
    return "/" + getClass().getPackageName().replace('.', '/') + "/" + name + ".js";
  }
}
