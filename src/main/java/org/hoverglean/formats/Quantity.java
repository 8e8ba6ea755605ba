package org.hoverglean.formats;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/**
 * A kind of value, and the units that it may be written in. The first unit is the one we compute
 * in.
 */
public enum Quantity {
  PLAIN(unit(1, "")),
  COUNT(unit(1, "")),
  DEGREES(unit(1, "", "deg", "°")),
  LENGTH(
      unit(1, "m", "metre", "metres", "meter", "meters"),
      unit(1000, "km"),
      unit(0.01, "cm"),
      unit(0.3048, "ft", "feet", "foot"),
      unit(0.9144, "yd", "yards"),
      unit(1609.344, "mi", "mile", "miles")),
  AREA(
      unit(1, "m2"),
      unit(1e4, "ha", "hectare", "hectares"),
      unit(1e6, "km2"),
      unit(4046.8564224, "acres", "acre", "ac"),
      unit(0.3048 * 0.3048, "ft2", "sqft")),
  SPEED(
      unit(1, "m/s"),
      unit(1 / 3.6, "km/h", "kph", "kmh"),
      unit(0.44704, "mph"),
      unit(1852 / 3600.0, "kn", "kt", "kts", "knots"),
      unit(0.3048, "ft/s")),
  ACCELERATION(unit(1, "m/s2"), unit(0.3048, "ft/s2"), unit(1 / 3.6, "km/h/s")),
  TIME(
      unit(1, "s", "sec", "secs", "second", "seconds"),
      unit(1e-3, "ms"),
      unit(60, "min", "mins", "minute", "minutes"),
      unit(3600, "h", "hr", "hrs", "hour", "hours"),
      unit(86_400, "d", "day", "days"),
      unit(604_800, "weeks", "week")),
  FREQUENCY(unit(1, "Hz"), unit(1e3, "kHz"), unit(1e6, "MHz")),
  DATA(
      unit(1, "bit", "bits"),
      unit(8, "B", "byte", "bytes"),
      unit(1e3, "kbit"),
      unit(8e3, "kB"),
      unit(8192, "KiB")),
  POWER(unit(1, "dBm"), decibels("mW", 0), decibels("W", 30)),
  ANGLE(unit(1, "deg", "°", "degrees"), unit(180 / Math.PI, "rad")),
  DENSITY(
      unit(1, "/m2"),
      unit(1e-4, "/ha", "/hectare"),
      unit(1e-6, "/km2"),
      unit(1 / 4046.8564224, "/acre", "/acres", "/ac")),
  PERCENT(unit(1, "%")),
  WATTS(unit(1, "W"), unit(1000, "kW")),
  DECIBELS(unit(1, "dB")),
  PPM(unit(1, "ppm"));

  private static final int MAX_LENGTH = 64;
  private static final Pattern WRITTEN =
      Pattern.compile("([-+]?(?:\\d+(?:[.,]\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)\\h*+([^-\\d.,].*)?");
  private static final Pattern GROUPED_BY_COMMA = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern GROUPED_BY_POINT = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  /** A factor, or for a linear unit of power, the decibels that it stands above a milliwatt. */
  private record Unit(List<String> spellings, double factor, boolean linearPower) {
    double convert(double value) {
      return linearPower ? 10 * StrictMath.log10(value) + factor : value * factor;
    }
  }

  // List.of makes it immutable.
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Unit> units;

  Quantity(Unit... units) {
    this.units = List.of(units);
  }

  private static Unit unit(double factor, String... names) {
    return new Unit(List.of(names), factor, false);
  }

  private static Unit decibels(String name, double aboveMilliwatt) {
    return new Unit(List.of(name), aboveMilliwatt, true);
  }

  /** Reads a number and its unit. {@code name} is what messages call the value. */
  public double parse(String written, String name) {
    Matcher parts = WRITTEN.matcher(written.replace('\u2212', '-'));
    if (written.length() > MAX_LENGTH || !parts.matches()) {
      throw new BadInputException(
          format("%s is %s, which is not a number.", name, Text.quote(written)),
          this == DEGREES
              ? "Write one such as -35.3632."
              : "Write one such as " + show(12) + ", with no separator between thousands.");
    }
    String number = parts.group(1);
    if ((this != DEGREES && GROUPED_BY_COMMA.matcher(number).matches())
        || (this == COUNT && GROUPED_BY_POINT.matcher(number).matches())) {
      throw new BadInputException(
          format(
              "%s is %s, which could be a decimal or a whole number.", name, Text.quote(written)),
          format(
              "Write %s or %s.",
              number.replaceAll("[.,]", ""),
              Text.number(Double.parseDouble(number.replace(',', '.')))));
    }
    String symbol = parts.group(2) == null ? "" : parts.group(2);
    return unitNamed(symbol, number, name).convert(Double.parseDouble(number.replace(',', '.')));
  }

  private Unit unitNamed(String symbol, String number, String name) {
    String plain =
        symbol
            .replaceFirst("(?i)^(sensors?\\h*)?(per\\h|/)", "/")
            .replaceAll("[\\h^]", "")
            .replace('²', '2');
    // A small b is a bit to some and a byte to others, so there the case must be right.
    boolean exact = this == DATA && plain.matches("(?i)(ki?)?b");
    for (Unit unit : units) {
      if (unit.spellings().stream()
          .anyMatch(s -> s.equalsIgnoreCase(plain) && (!exact || plain.endsWith("B")))) {
        return unit;
      }
    }
    if (symbol().isEmpty()) {
      throw new BadInputException(
          format("%s takes no unit, but has %s.", name, Text.quote(symbol)),
          "Write the number alone.");
    }
    String known =
        units.stream().map(unit -> unit.spellings().get(0)).collect(Collectors.joining(", "));
    throw new BadInputException(
        symbol.isEmpty()
            ? name + " has no unit."
            : format("%s has the unknown unit %s.", name, Text.quote(symbol)),
        format("Write a unit after %s, one of: %s.", number, known));
  }

  private String symbol() {
    return units.get(0).spellings().get(0);
  }

  /** For a message. */
  String show(double value) {
    return (Text.number(value) + " " + symbol()).strip();
  }

  /** For a file: it reads back as exactly this value. */
  public String write(double value) {
    return Json.number(value) + " " + symbol();
  }
}
