package org.hoverglean.formats;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON file that knows its line, so that every complaint can point there. Keys
 * are matched without regard to case.
 */
public final class ParsedNode {
  private final String file;
  private final int line;
  private final String path;
  private @Nullable String text;
  private @Nullable List<ParsedNode> items;
  private @Nullable Map<String, ParsedNode> entries;

  /** The root of a file. Until it is given content, a node is empty. */
  public ParsedNode(String file) {
    this(file, 1, "");
  }

  private ParsedNode(String file, int line, String path) {
    this.file = file;
    this.line = line;
    this.path = path;
  }

  public void setText(String text) {
    this.text = text;
  }

  public void startList() {
    items = new ArrayList<>();
  }

  public void startMap() {
    entries = new LinkedHashMap<>();
  }

  public ParsedNode addItem(int line) {
    ParsedNode item = new ParsedNode(file, line, path);
    requireNonNull(items).add(item);
    return item;
  }

  /** Refuses a repeated key, unless {@code lastWins}. */
  public ParsedNode addEntry(String key, int line, boolean lastWins) {
    String name = key.toLowerCase(Locale.ROOT);
    ParsedNode value = new ParsedNode(file, line, path.isEmpty() ? name : path + "." + name);
    ParsedNode earlier = requireNonNull(entries).put(name, value);
    if (earlier != null && !lastWins) {
      throw value.error(
          format("%s is given twice, first on line %d.", value.name(), earlier.line),
          "Keep one of them.");
    }
    return value;
  }

  /** The keys that lead here, such as {@code radio.power}. */
  public String name() {
    return path.isEmpty() ? "The file" : Text.printable(path);
  }

  public String place() {
    return file + ":" + line;
  }

  public BadInputException error(String problem, String cure) {
    return new BadInputException(problem, cure).at(place());
  }

  /** Runs a step whose complaints concern this node. */
  public <T> T blame(Supplier<T> step) {
    return ReadingSteps.blame(this::place, step);
  }

  public boolean isMap() {
    return entries != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isText() {
    return text != null;
  }

  public boolean isEmpty() {
    return text == null && items == null && entries == null;
  }

  public Map<String, ParsedNode> entries() {
    if (entries == null) {
      throw error(
          name() + (isEmpty() ? " is empty." : " is not a set of keys."),
          "Write its keys below it as key: value, each indented alike.");
    }
    return entries;
  }

  public Optional<ParsedNode> find(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  public ParsedNode get(String key) {
    return find(key)
        .orElseThrow(() -> error(name() + " is missing the key " + key + ".", "Add it."));
  }

  /** The node at a dotted path, or the deepest one on the way to it. */
  public ParsedNode nearest(String dottedPath) {
    String[] parts = dottedPath.split("\\.", 2);
    ParsedNode next = entries == null ? null : entries.get(parts[0]);
    return next == null ? this : parts.length == 1 ? next : next.nearest(parts[1]);
  }

  /** Refuses any key but these, and returns this node. */
  public ParsedNode allow(String... keys) {
    entries()
        .forEach(
            (key, value) -> {
              if (!List.of(keys).contains(key)) {
                throw value.error(
                    "The key " + Text.quote(value.path) + " is unknown.",
                    SpellingAdvice.advice(key, List.of(keys)));
              }
            });
    return this;
  }

  /** The one of these keys that is present. */
  public String oneOf(String... keys) {
    List<String> present = entries().keySet().stream().filter(List.of(keys)::contains).toList();
    if (present.isEmpty()) {
      throw error(name() + " needs one of " + String.join(", ", keys) + ".", "Add one.");
    }
    if (present.size() > 1) {
      throw get(present.get(1))
          .error(
              format("%s has both %s and %s.", name(), present.get(0), present.get(1)),
              "Keep one of them.");
    }
    return present.get(0);
  }

  public List<ParsedNode> items() {
    if (items == null) {
      throw error(
          name() + " is not a list.",
          "Write it in square brackets, or as lines that begin with a dash.");
    }
    return items;
  }

  public String text() {
    if (text == null) {
      throw error(
          name() + (isEmpty() ? " has no value." : " is not a single value."),
          "Give it one value.");
    }
    return text.strip();
  }

  /** A value with a unit, in the quantity's own unit and within a range of it. */
  public double quantity(Quantity quantity, double min, double max) {
    String written = text();
    double value = blame(() -> quantity.parse(written, name()));
    if (!(value >= min && value <= max)) {
      throw error(
          format("%s is %s, which is out of range.", name(), Text.printable(written)),
          format("Give a value from %s to %s.", quantity.show(min), quantity.show(max)));
    }
    return value;
  }

  public OptionalDouble optional(String key, Quantity quantity, double min, double max) {
    return find(key).stream().mapToDouble(value -> value.quantity(quantity, min, max)).findFirst();
  }

  /** Which of some words this is, in any letter case, counted from 0. */
  public int choice(List<String> words) {
    String written = text().replaceAll("\\h", "");
    return IntStream.range(0, words.size())
        .filter(i -> words.get(i).equalsIgnoreCase(written))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    format("%s is %s.", name(), Text.quote(text())),
                    "Give one of: " + String.join(", ", words) + "."));
  }

  public boolean flag() {
    return choice(List.of("true", "false", "yes", "no", "on", "off")) % 2 == 0;
  }

  public double number(double min, double max) {
    return quantity(Quantity.PLAIN, min, max);
  }

  public int whole(int min, int max) {
    double value = quantity(Quantity.COUNT, min, max);
    if (value != Math.rint(value)) {
      throw error(format("%s is %s.", name(), Text.printable(text())), "Give a whole number.");
    }
    return (int) value;
  }

  /** The position in this map's {@code lat} and {@code lon}. */
  public LatLon position() {
    return CoordinateParser.position(get("lat"), get("lon"));
  }

  /** Refuses a file whose {@code format}, in this node, is newer than the one we read. */
  public void requireFormat(int newest) {
    int version = whole(1, Integer.MAX_VALUE);
    if (version > newest) {
      throw error(
          format(
              "The file has format %d, and this version of hoverglean reads up to %d.",
              version, newest),
          "Upgrade hoverglean.");
    }
  }
}
