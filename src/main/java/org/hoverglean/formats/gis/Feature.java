package org.hoverglean.formats.gis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;

/**
 * One thing on a map. Its shapes are read only when asked for, so that one bad record does not
 * spoil the rest of a farm.
 *
 * @param number its place among all the things in its file, from 1
 * @param place where it is, for messages
 * @param polygonal whether its file draws it with a polygon
 */
record Feature(
    int number,
    String place,
    Role role,
    boolean polygonal,
    Supplier<Map<String, String>> attributes,
    Supplier<Shapes> geometry) {
  /** The most things of any kind in one file. */
  static final int MAX_COUNT = 100_000;

  /** The attribute that names its layer. */
  static final String LAYER = "(layer)";

  private static final String NAME_WORDS = "name|navn|namn|naam|nom|nome|nombre|nazwa|nazev|nimi";

  /** What it was drawn for, where its file tells. */
  enum Role {
    /** A survey or a field, or anything in a file that does not tell. */
    FIELD,
    FENCE,
    KEEP_OUT,
    /** A line to steer by, a pond or a flag: neither a field nor an obstacle. */
    OTHER,
    /** A reference to shapes that are not in the file. */
    LINK
  }

  static Feature named(
      int number,
      String place,
      Role role,
      boolean polygonal,
      String name,
      Supplier<Shapes> geometry) {
    return new Feature(number, place, role, polygonal, () -> Map.of("name", name), geometry);
  }

  /** A complaint about them names the feature, unless it has a closer place. */
  Shapes shapes() {
    try {
      return geometry.get();
    } catch (BadInputException e) {
      throw e.hasPlace() ? e : e.at(place);
    }
  }

  /** Empty if it has none. */
  String name() {
    return labels().stream().findFirst().orElse("");
  }

  /** The attributes' values, with the one that is most likely the field's name first. */
  List<String> labels() {
    return attributes.get().entrySet().stream()
        .filter(attribute -> !attribute.getValue().isBlank())
        .sorted(Comparator.comparingInt(attribute -> rank(attribute.getKey())))
        .map(attribute -> attribute.getValue().strip())
        .toList();
  }

  private static int rank(String attribute) {
    String plain = attribute.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    if (plain.matches("(field|fld|paddock|parcel|block|schlag)?(" + NAME_WORDS + ")")) {
      return 0;
    }
    if (plain.matches("field|paddock|parcel|block|schlag|label|title")) {
      return 1;
    }
    return plain.matches(".*(" + NAME_WORDS + ")") ? 2 : 3;
  }

  static void requireCount(int count, String file) {
    if (count > MAX_COUNT) {
      throw new BadInputException(
          file + " has more than " + MAX_COUNT + " features.", "Export only your own fields.");
    }
  }

  Feature numbered(int other) {
    return new Feature(other, place, role, polygonal, attributes, geometry);
  }

  /** The same thing in a file of several layers, where it may be chosen by its layer too. */
  Feature inLayer(String layer) {
    return new Feature(
        number,
        place,
        role,
        polygonal,
        () -> {
          Map<String, String> more = new LinkedHashMap<>(attributes.get());
          more.put(more.containsKey(LAYER) ? "(archive)" : LAYER, layer);
          return more;
        },
        geometry);
  }
}
