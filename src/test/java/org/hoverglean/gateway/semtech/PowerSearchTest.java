package org.hoverglean.gateway.semtech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;

class PowerSearchTest {
  private static final RadioSpec AT_14_DBM = Missions.mission(Missions.LORA).radio();

  /** The steps of the two forwarders' sample files. */
  private static final List<Integer> SX1302 = IntStream.rangeClosed(12, 27).boxed().toList();

  private static final List<Integer> SX1301 =
      List.of(-6, -3, 0, 3, 6, 10, 11, 12, 13, 14, 16, 20, 23, 25, 26, 27);

  private static FakeForwarder forwarder(List<Integer> steps, int gain) {
    FakeForwarder forwarder = new FakeForwarder(AT_14_DBM);
    forwarder.steps = steps;
    forwarder.antennaGain = gain;
    return forwarder;
  }

  /** The checklist has 5 s left if the forwarder calls late. */
  private static Optional<String> preflight(FakeForwarder forwarder) {
    for (int i = 0; i < 100 && forwarder.radio.fault().isPresent(); i++) {
      forwarder.pass(0.05);
    }
    return forwarder.radio.fault();
  }

  private static int beaconEirp(FakeForwarder forwarder) {
    forwarder.radio.transmit(new byte[32], 8, forwarder.now());
    forwarder.pass(5);
    assertThat(forwarder.radio.takeRefusal()).isEmpty();
    return forwarder.aired.get(forwarder.aired.size() - 1).eirpDbm();
  }

  @Test
  void aLowestStepThatIsTooStrongWithTheAntennaIsAFaultUntilItIsMended() {
    FakeForwarder forwarder = forwarder(SX1302, 8);
    assertThat(preflight(forwarder).orElseThrow())
        .contains("radiates 17.85 dBm ERP, above the mission's 14", "12 dBm", "8 dBi");

    forwarder.antennaGain = 2;
    forwarder.restart();
    assertThat(forwarder.radio.fault()).isPresent();
    assertThat(preflight(forwarder)).isEmpty();
    assertThat(beaconEirp(forwarder)).isEqualTo(14);
  }

  @Test
  void whateverTheStepsAndTheGainWhatIsRadiatedIsToldTruly() {
    for (List<Integer> steps : List.of(SX1302, SX1301, List.of(12, 20), List.of(20), List.of(5))) {
      for (int gain = -3; gain <= 15; gain++) {
        FakeForwarder forwarder = forwarder(steps, gain);
        Optional<String> fault = preflight(forwarder);
        int lowest = steps.get(0) + gain;

        assertThat(forwarder.aired).allMatch(frame -> frame.eirpDbm() <= Math.max(16, lowest));
        if (lowest > 16) {
          assertThat(fault.orElseThrow()).contains(format("radiates %.2f dBm ERP", lowest - 2.15));
        } else {
          assertThat(fault).as("%s with %d dBi", steps, gain).isEmpty();
          int eirp = beaconEirp(forwarder);
          assertThat(eirp).isLessThanOrEqualTo(16);
          assertThat(forwarder.radio.name())
              .endsWith(eirp == 14 ? "0101" : format("at %.2f dBm ERP for 14", eirp - 2.15));
        }
      }
    }
  }

  @Test
  void aForwarderThatRefusesAPowerIsAskedForTheNextLowerThatItHas() {
    FakeForwarder forwarder = forwarder(SX1301, 5);
    forwarder.refusesOtherPowers = true;

    assertThat(preflight(forwarder)).isEmpty();
    assertThat(beaconEirp(forwarder)).isEqualTo(6 + 5);
  }

  @Test
  void oneThatRefusesEveryLawfulPowerSendsNothing() {
    FakeForwarder forwarder = forwarder(SX1302, 8);
    forwarder.refusesOtherPowers = true;

    assertThat(preflight(forwarder).orElseThrow())
        .contains("no power level", "within the mission's 14");
    assertThat(forwarder.aired).isEmpty();
  }
}
