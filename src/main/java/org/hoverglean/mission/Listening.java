package org.hoverglean.mission;

import java.util.Arrays;
import java.util.Locale;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/** When the radio listens, as the key {@code listen} names it. */
public enum Listening {
  HOVERING,
  MOVING;

  public static Listening named(String name) {
    return Arrays.stream(values())
        .filter(way -> way.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no listening mode called " + Text.quote(name) + ".",
                    "Use hovering or moving."));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
