package org.hoverglean.formats.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.hoverglean.Text;
import org.hoverglean.formats.log.FlightLog.Event;
import org.hoverglean.mavlink.autopilot.Px4Events;
import org.jspecify.annotations.Nullable;

/**
 * A log's events. Of each type it keeps the first and the last thousand, and between them a
 * thousand that say something new, so that a text which repeats hides no other.
 */
final class EventBuffer {
  static final int QUOTA = 1000;

  private static final int MAX_LENGTH = 500;
  private static final int LEAST_SEVERE_WARNING = 4;
  private static final double ECHO_SECONDS = 0.05;
  private static final Pattern COLOUR = Pattern.compile("\u001b\\[[0-9;]*[mK]");

  private static final class Shelf {
    final List<Event> early = new ArrayList<>();
    final Set<String> said = new HashSet<>();
    final Deque<Event> latest = new ArrayDeque<>();
    @Nullable Event last;
  }

  private final Map<Event.Type, Shelf> shelves = new EnumMap<>(Event.Type.class);
  private @Nullable Event unfinished;
  private int textId;
  private int lastChunk;
  private long dropped;

  /** By the scale of syslog, which MAVLink and PX4 share. */
  static Event.Type typeOf(int severity) {
    return severity <= LEAST_SEVERE_WARNING ? Event.Type.WARNING : Event.Type.INFO;
  }

  /** A piece of a text. Those of one text share an id, and are numbered from 0. */
  void chunk(double seconds, Event.Type type, int id, int number, String text) {
    if (unfinished != null && id == textId && number > 0) {
      if (number > lastChunk && unfinished.text().length() < MAX_LENGTH) {
        String joint = number == lastChunk + 1 ? "" : "...";
        unfinished =
            new Event(unfinished.seconds(), unfinished.type(), unfinished.text() + joint + text);
        lastChunk = number;
      }
      return;
    }
    finishText();
    unfinished = new Event(seconds, type, number == 0 ? text : "..." + text);
    textId = id;
    lastChunk = number;
  }

  private void finishText() {
    if (unfinished != null) {
      add(unfinished.seconds(), unfinished.type(), unfinished.text());
      unfinished = null;
    }
  }

  /** One of PX4's numbered events. The level meant for the user is the low half of the levels. */
  void px4(double seconds, long id, int levels) {
    Px4Events.describe(id).ifPresent(text -> add(seconds, typeOf(levels & 0xF), text));
  }

  void add(double seconds, Event.Type type, String raw) {
    String cut = raw.substring(0, Math.min(raw.length(), MAX_LENGTH));
    String text =
        Text.printable(cut.indexOf('\u001b') < 0 ? cut : COLOUR.matcher(cut).replaceAll(""));
    Shelf shelf = shelves.computeIfAbsent(type, unused -> new Shelf());
    Event last = shelf.last;
    if (text.isEmpty()
        || (last != null
            && last.text().equals(text)
            && Math.abs(seconds - last.seconds()) < ECHO_SECONDS)) {
      return;
    }
    Event event = new Event(seconds, type, text);
    shelf.last = event;
    if (shelf.early.size() < 2 * QUOTA && (shelf.said.add(text) || shelf.early.size() < QUOTA)) {
      shelf.early.add(event);
      return;
    }
    shelf.latest.add(event);
    if (shelf.latest.size() > QUOTA) {
      shelf.latest.remove();
      dropped++;
    }
  }

  List<Event> finish() {
    finishText();
    List<Event> all = new ArrayList<>();
    for (Shelf shelf : shelves.values()) {
      all.addAll(shelf.early);
      all.addAll(shelf.latest);
    }
    all.sort(Comparator.comparingDouble(Event::seconds));
    return withoutTwins(all);
  }

  /** PX4 says most warnings both by number and as a text. The text stays, as it may tell more. */
  private static List<Event> withoutTwins(List<Event> events) {
    Map<String, Deque<Event>> texts = new HashMap<>();
    Map<String, Optional<Px4Events.Twin>> twinOf = new HashMap<>();
    for (Event event : events) {
      twinOf
          .computeIfAbsent(event.text(), Px4Events::asTwin)
          .ifPresent(
              twin ->
                  texts.computeIfAbsent(twin.meaning(), unused -> new ArrayDeque<>()).add(event));
    }
    List<Event> kept = new ArrayList<>();
    for (Event event : events) {
      Deque<Event> twins = texts.get(event.text());
      if (twins == null || !takeTwin(twins, event)) {
        kept.add(event);
      }
    }
    return kept;
  }

  /** Each text stands for one event, and never for a graver one. */
  private static boolean takeTwin(Deque<Event> texts, Event coded) {
    while (!texts.isEmpty()
        && texts.element().seconds() < coded.seconds() - Px4Events.TWIN_SECONDS) {
      texts.remove();
    }
    return !texts.isEmpty()
        && texts.element().seconds() <= coded.seconds() + Px4Events.TWIN_SECONDS
        && (texts.remove().type() == Event.Type.WARNING || coded.type() != Event.Type.WARNING);
  }

  long dropped() {
    return dropped;
  }
}
