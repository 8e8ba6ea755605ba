package org.hoverglean.mavlink.vehicle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoverglean.mavlink.autopilot.Px4Events;

/**
 * Makes one remark of a warning that PX4 sends both as an event and as a text. Either may come
 * first, or be lost. The vehicle's heartbeats, one a second, are the clock.
 */
final class Px4WarningMerger {
  private static final int MOST_WAITING = 100;

  /** One of the two, while the other may still come. */
  private record Half(String meaning, boolean event, long beat) {}

  private final List<Half> said = new ArrayList<>();

  /** Events that wait, for one heartbeat at most, for the details in their text. */
  private final List<String> held = new ArrayList<>();

  private long beats;

  void beat(Consumer<StatusMessage> out) {
    beats++;
    said.removeIf(half -> beats - half.beat > Px4Events.TWIN_SECONDS);
    held.forEach(meaning -> out.accept(new StatusMessage(meaning, /* warning= */ true)));
    held.clear();
  }

  void event(String meaning, Consumer<StatusMessage> out) {
    if (takeSaid(meaning, /* event= */ false)) {
      return;
    }
    if (Px4Events.hasDetailedTwin(meaning) && held.size() < MOST_WAITING) {
      held.add(meaning);
    } else {
      remember(meaning, /* event= */ true);
      out.accept(new StatusMessage(meaning, /* warning= */ true));
    }
  }

  void text(StatusMessage text, Consumer<StatusMessage> out) {
    Optional<Px4Events.Twin> twin = Px4Events.asTwin(text.text());
    if (twin.isEmpty()) {
      out.accept(text);
      return;
    }
    String meaning = twin.get().meaning();
    if (takeSaid(meaning, /* event= */ true)) {
      return;
    }
    if (!held.remove(meaning)) {
      remember(meaning, /* event= */ false);
    }
    String details = twin.get().details().map(words -> " (" + words + ")").orElse("");
    out.accept(new StatusMessage(meaning + details, /* warning= */ true));
  }

  private boolean takeSaid(String meaning, boolean event) {
    return said.stream()
        .filter(half -> half.event == event && half.meaning.equals(meaning))
        .findFirst()
        .map(said::remove)
        .orElse(false);
  }

  private void remember(String meaning, boolean event) {
    if (said.size() < MOST_WAITING) {
      said.add(new Half(meaning, event, beats));
    }
  }
}
