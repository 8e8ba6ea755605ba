package org.hoverglean.mavlink.autopilot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The PX4 events that explain a refusal. PX4 sends many reasons only as an event's number, which is
 * a hash of its name, so a list of names is enough to recognise them in any version that has them.
 * Most are also sent as a text in other words, which is here called the event's twin.
 */
public final class Px4Events {
  /** A twin may come this long after its event, since PX4 keeps texts while it hears no station. */
  public static final int TWIN_SECONDS = 6;

  private static final long AUTOPILOT_COMPONENT = 1L << 24;

  /** A ULog names the module first. */
  private static final Pattern LEAD =
      Pattern.compile("^(\\[\\w+] )?(Preflight( Fail)?: |Mission rejected: )?");

  /** A text that says the same as an event, with any details that our words for that lack. */
  public record Twin(String meaning, Optional<String> details) {}

  /** In a twin, {@code *} stands for any text and {@code #} for a number. */
  private record KnownEvent(String meaning, String twin, boolean detailed) {
    static KnownEvent parse(String line) {
      String[] parts = line.split("\\|", -1);
      return new KnownEvent(parts[0], parts.length > 1 ? parts[1] : "", line.contains("*"));
    }

    /** Few texts get as far as the pattern, so none is compiled before that. */
    boolean hasTwin(String text) {
      int same = 0;
      while (same < Math.min(twin.length(), text.length())
          && twin.charAt(same) == text.charAt(same)) {
        same++;
      }
      return !twin.isEmpty()
          && (same == twin.length() || twin.charAt(same) == '*' || twin.charAt(same) == '#')
          && text.matches(Pattern.quote(twin).replace("*", "\\E.*\\Q").replace("#", "\\E\\d+\\Q"));
    }
  }

  private static final Map<Long, KnownEvent> BY_ID = load();

  private Px4Events() {}

  public static Optional<String> describe(long id) {
    return Optional.ofNullable(BY_ID.get(id)).map(KnownEvent::meaning);
  }

  public static Optional<Twin> asTwin(String text) {
    String bare = LEAD.matcher(text).replaceFirst("");
    return BY_ID.values().stream()
        .filter(event -> event.hasTwin(bare))
        .findFirst()
        .map(
            event ->
                new Twin(event.meaning, event.detailed ? Optional.of(bare) : Optional.empty()));
  }

  /** Whether the twin of the event with that meaning tells more, such as which battery. */
  public static boolean hasDetailedTwin(String meaning) {
    return BY_ID.values().stream()
        .anyMatch(event -> event.detailed && event.meaning.equals(meaning));
  }

  /** The low 24 bits of the name's 32-bit FNV-1a hash, under the component's number. */
  private static long idOf(String name) {
    int hash = 0x811c9dc5;
    for (int i = 0; i < name.length(); i++) {
      hash = (hash ^ name.charAt(i)) * 0x01000193;
    }
    return AUTOPILOT_COMPONENT | (hash & 0xFFFFFF);
  }

  private static Map<Long, KnownEvent> load() {
    java.util.Properties names = new java.util.Properties();
    try (InputStream in =
        requireNonNull(Px4Events.class.getResourceAsStream("px4-events.properties"))) {
      names.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return names.stringPropertyNames().stream()
        .collect(
            Collectors.toMap(Px4Events::idOf, name -> KnownEvent.parse(names.getProperty(name))));
  }
}
