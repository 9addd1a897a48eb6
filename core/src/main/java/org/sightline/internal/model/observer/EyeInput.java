package org.sightline.internal.model.observer;

import org.sightline.proto.ObserverOptions;

/** One list of observers or targets: where its points and files are, and what their rows hold. */
public record EyeInput(ObserverOptions options, EyeRows rows) {}
