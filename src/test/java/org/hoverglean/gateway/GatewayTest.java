package org.hoverglean.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hoverglean.plan.Hover;
import org.hoverglean.testing.FakeRadio;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;

class GatewayTest {
  private static final Hover HOVER =
      new Hover(Missions.CENTRE, 30, 29.81, 90, 1, 0.0078125, 18, 21, 0.5);

  private final FakeRadio radio = new FakeRadio();
  private final Gateway gateway = new Gateway(radio, 5);

  @Test
  void theBeaconCarriesThePlanWithItsRadiusRoundedUp() {
    gateway.open(3, 2, HOVER, 100);

    assertThat(radio.beacons)
        .containsExactly(
            new Beacon(
                5, 3, Missions.CENTRE, 299, Beacon.ANY_SIGNAL, 200_000, 90, 0.0078125, List.of()));
  }

  @Test
  void anUplinkGetsTheSlotThatItStartsNear() {
    gateway.open(1, 1, HOVER, 100);
    radio.hear(5, 1, 0, 0.598);
    radio.hear(5, 2, 0, 0.64);

    assertThat(gateway.poll())
        .allMatch(
            reading -> reading.slot() == 3 && Math.abs(reading.vehicleSeconds() - 100.6) < 1e-9)
        .hasSize(2);
  }

  @Test
  void garbageForeignAndLateFramesAreCountedAndStopNothing() {
    gateway.open(1, 1, HOVER, 100);
    radio.waiting.add(new Reception(new byte[] {1, 2, 3}, 0, -70, 9));
    radio.hear(6, 1, 0, 0);
    radio.hear(5, 2, 0, 18);
    radio.hear(5, 3, 0, 17.8);

    assertThat(gateway.poll()).map(reading -> reading.uplink().sensor()).containsExactly(3L);
    assertThat(gateway.discards()).isEqualTo(new Gateway.Discards(1, 1, 1));
  }

  @Test
  void anEpochCutShortPutsTheSensorsToSleepAndTheNextGetsTheRest() {
    gateway.open(1, 1, HOVER, 100);
    gateway.close(106.1);
    gateway.open(2, 1, HOVER, 120);
    radio.hear(5, 1, 0, 0);

    assertThat(gateway.poll()).map(Reading::slot).containsExactly(30L);
    gateway.close(140);
    assertThat(radio.beacons).map(Beacon::slots).containsExactly(90L, 0L, 60L);
  }
}
