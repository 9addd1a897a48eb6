package org.sightline.internal.spi.analysis;

import org.sightline.proto.Job;

/**
 * One kind of job, such as a viewshed, in the three parts that the engine uses one after the other.
 * Each subclass is listed in {@code META-INF/services}. The parts hold no state.
 */
public abstract class Analysis {
  private final int kind;
  private final String name;
  private final AnalysisInputs inputs;
  private final Computation computation;
  private final Presentation presentation;

  /**
   * Joins the parts of an analysis.
   *
   * @param kind the number of its value in {@link Job.Kind}
   * @param name the name of its command, and of the job's field for its own options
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
}
