package org.hoverglean.mavlink.vehicle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.hoverglean.mavlink.autopilot.Px4Events;
import org.junit.jupiter.api.Test;

class Px4WarningMergerTest {
  private static final String LOW = "The battery is low";

  private final Px4WarningMerger twins = new Px4WarningMerger();
  private final List<String> said = new ArrayList<>();

  private void take(StatusMessage remark) {
    said.add(remark.text());
  }

  private void event(String meaning) {
    twins.event(meaning, this::take);
  }

  private void text(String text) {
    twins.text(new StatusMessage(text, /* warning= */ true), this::take);
  }

  @Test
  void aWarningIsSaidAtOnceAndOnceWhicheverHalfComesFirst() {
    event(LOW);
    text("Critical battery");
    assertThat(said).containsExactly(LOW, "The battery is critically low");

    twins.beat(this::take);
    text("Low battery");
    event("The battery is critically low");
    text("Failsafe activated");
    assertThat(said).containsExactly(LOW, "The battery is critically low", "Failsafe activated");
  }

  @Test
  void theDetailsOfATextAreKept() {
    event("A compass is missing");
    event("A compass is missing");
    text("Preflight Fail: Compass Sensor 0 missing");
    text("Preflight Fail: Compass Sensor 1 missing");
    twins.beat(this::take);

    assertThat(said)
        .containsExactly(
            "A compass is missing (Compass Sensor 0 missing)",
            "A compass is missing (Compass Sensor 1 missing)");
  }

  @Test
  void aLostHalfHidesNothingThenOrLater() {
    event("A battery is disconnected");
    event(LOW);
    twins.beat(this::take);
    assertThat(said).containsExactly(LOW, "A battery is disconnected");

    for (int beat = 0; beat < Px4Events.TWIN_SECONDS; beat++) {
      twins.beat(this::take);
    }
    text("Low battery");
    assertThat(said).containsExactly(LOW, "A battery is disconnected", LOW);
  }
}
