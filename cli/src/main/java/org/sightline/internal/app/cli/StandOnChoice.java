package org.sightline.internal.app.cli;

import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;
import picocli.CommandLine;

/** Parses {@code --stand-on}: one choice for both eyes and targets, or one for each. */
final class StandOnChoice implements CommandLine.ITypeConverter<TerrainOptions> {
  @Override
  public TerrainOptions convert(String text) {
    String[] parts = text.split(",", 2);
    TerrainOptions.Builder options = TerrainOptions.newBuilder().setStandOn(choice(parts[0]));
    return parts.length == 1
        ? options.build()
        : options.setTargetsStandOn(choice(parts[1])).build();
  }

  private static StandOn choice(String text) {
    return new EnumChoice<>(StandOn.class).convert(text.strip());
  }
}
