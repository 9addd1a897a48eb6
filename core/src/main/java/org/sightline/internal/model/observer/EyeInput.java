package org.sightline.internal.model.observer;

import org.sightline.proto.ObserverOptions;

/** One input of observers or targets: its points and files, and how its rows are read. */
public record EyeInput(ObserverOptions options, EyeRows rows) {}
