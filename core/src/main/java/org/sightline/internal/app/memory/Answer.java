package org.sightline.internal.app.memory;

import java.util.List;

/** What was asked for, with the warnings that go with it. */
public record Answer<T>(T value, List<String> warnings) {}
