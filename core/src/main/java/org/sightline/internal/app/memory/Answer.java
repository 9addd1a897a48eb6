package org.sightline.internal.app.memory;

import java.util.List;

/** The result of a query on an open terrain, with its warnings. */
public record Answer<T>(T value, List<String> warnings) {}
