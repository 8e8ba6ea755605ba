package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ReadingSteps;
import org.hoverglean.geo.Field;

/** Picks the field among a file's features, or lists them for the user to pick. */
public final class FieldChooser {
  private static final int MAX_ON_ONE_LINE = 4;
  private static final int MAX_LISTED = 300;

  private final List<Feature> features;
  private final List<Feature> fields;
  private final String place;
  private final Notes notes;
  private boolean repairing = true;

  /** {@code place} is the file, for messages. */
  FieldChooser(List<Feature> features, String place, Notes notes) {
    this.features = features;
    this.place = place;
    this.notes = notes;
    fields = features.stream().filter(FieldChooser::couldBeField).toList();
  }

  FieldChooser asDrawn() {
    repairing = false;
    return this;
  }

  private static boolean couldBeField(Feature feature) {
    if (feature.role() != Feature.Role.FIELD && feature.role() != Feature.Role.FENCE) {
      return false;
    }
    Shapes shapes =
        feature.polygonal()
            ? Shapes.NONE
            : ReadingSteps.ifSound(feature::shapes).orElse(Shapes.NONE);
    return feature.polygonal()
        || !shapes.parcels().isEmpty()
        || shapes.lines().stream().anyMatch(FieldOutline::isClosed);
  }

  /**
   * {@code wanted} is a feature's number, its name or another of its labels, tried in that order.
   */
  Field choose(Optional<String> wanted) {
    if (fields.isEmpty()) {
      throw noField().at(place);
    }
    List<Feature> chosen = wanted.map(label -> matching(fields, label)).orElse(likeliest(fields));
    if (chosen.size() == 1) {
      noteTheRest(chosen.get(0));
      return field(chosen.get(0), notes);
    }
    String problem =
        wanted
            .map(
                label ->
                    format(
                        "%s match %s.",
                        chosen.isEmpty() ? "No fields" : chosen.size() + " fields",
                        Text.quote(label)))
            .orElse("There are " + fields.size() + " fields here.");
    throw new BadInputException(
            problem,
            "Choose one by number or name, with field.feature or init's --feature:"
                + listing(wanted.isPresent() && !chosen.isEmpty() ? chosen : fields))
        .at(place);
  }

  private BadInputException noField() {
    if (features.stream().anyMatch(f -> f.role() == Feature.Role.KEEP_OUT)) {
      return new BadInputException(
          "The only areas here are exclusion fences or obstacles, which are no field.",
          "Draw a survey or an inclusion fence around the field.");
    }
    if (features.stream().anyMatch(f -> f.role() == Feature.Role.LINK)) {
      return new BadInputException(
          "There is no polygon here, only a link to one elsewhere.", ZoneReader.SAVE_THE_SHAPES);
    }
    OptionalDouble gap =
        features.stream()
            .flatMap(f -> f.shapes().lines().stream())
            .mapToDouble(FieldOutline::gapM)
            .min();
    return new BadInputException(
        "There is no polygon here; points and open lines have no area."
            + (gap.isPresent()
                ? format(" A path ends %.0f m from its start.", gap.getAsDouble())
                : ""),
        "Draw the outline as a polygon, or as a path that ends where it starts.");
  }

  /** What is no field may be an obstacle, which the user would expect us to know of. */
  private void noteTheRest(Feature chosen) {
    Set<Feature> candidates = Collections.newSetFromMap(new IdentityHashMap<>());
    candidates.addAll(fields);
    long others =
        features.stream()
            .filter(f -> !candidates.contains(f) && f.role() != Feature.Role.KEEP_OUT)
            .count();
    Shapes own = chosen.shapes();
    others +=
        own.points().size()
            + own.lines().stream()
                .filter(line -> !own.parcels().isEmpty() || !FieldOutline.isClosed(line))
                .count();
    if (others > 0) {
      notes.add(
          place,
          format(
              "Besides fields it has %s, such as lines and points, which the plan does not avoid."
                  + " Put obstacles in a file under keep_out.",
              Text.count(others, "other thing")));
    }
    if (chosen.role() == Feature.Role.FIELD
        && fields.stream().anyMatch(f -> f.role() == Feature.Role.FENCE)) {
      notes.add(
          place, "Its inclusion fence is not kept: the plan makes its own, around the route.");
    }
  }

  /** A field that can be chosen, by its number. The name may be empty. */
  public record Offer(int number, String name, Field field) {}

  /** The usable ones among those that a refusal would list. */
  List<Offer> offers() {
    List<Offer> offers = new ArrayList<>();
    for (Feature feature : fields.stream().limit(MAX_LISTED).toList()) {
      try {
        offers.add(new Offer(feature.number(), feature.name(), field(feature, new Notes())));
      } catch (BadInputException e) {
        // Choosing it by its number tells why.
      }
    }
    return offers;
  }

  private Field field(Feature feature, Notes told) {
    Shapes shapes = feature.shapes();
    try {
      return Field.of(
          repairing || shapes.parcels().isEmpty()
              ? FieldOutline.of(shapes, note -> told.add(feature.place(), note))
              : shapes.parcels());
    } catch (BadInputException e) {
      throw e.at(feature.place());
    }
  }

  /** A fence is drawn around a survey, so it is the field only where there is no survey. */
  private static List<Feature> likeliest(List<Feature> features) {
    List<Feature> fields = features.stream().filter(f -> f.role() == Feature.Role.FIELD).toList();
    return fields.isEmpty() ? features : fields;
  }

  private static List<Feature> matching(List<Feature> features, String wanted) {
    String plain = plain(wanted);
    Predicate<String> same = label -> plain(label).equalsIgnoreCase(plain);
    return Stream.<Predicate<Feature>>of(
            f -> plain.equals(Integer.toString(f.number())),
            f -> f.labels().stream().limit(1).anyMatch(same),
            f -> f.labels().stream().anyMatch(same))
        .map(test -> features.stream().filter(test).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Some systems store an accent apart from its letter. */
  private static String plain(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("[\\h\\s]+", " ").strip();
  }

  private String listing(List<Feature> features) {
    Stream<String> entries = features.stream().limit(MAX_LISTED).map(this::entry);
    if (features.size() <= MAX_ON_ONE_LINE) {
      return entries.collect(Collectors.joining(", ", " ", "."));
    }
    int more = features.size() - MAX_LISTED;
    return entries.collect(
        Collectors.joining("\n  ", "\n  ", more > 0 ? "\n  and " + more + " more" : ""));
  }

  private String entry(Feature feature) {
    String name = feature.labels().stream().findFirst().map(n -> " " + Text.quote(n)).orElse("");
    try {
      return format(
          "%d%s (%.2f ha)", feature.number(), name, field(feature, new Notes()).areaM2() / 1e4);
    } catch (BadInputException e) {
      return feature.number() + name + " (not usable: choose it to see why)";
    }
  }
}
