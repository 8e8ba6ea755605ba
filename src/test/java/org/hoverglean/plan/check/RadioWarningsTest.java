package org.hoverglean.plan.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.BandSaving;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.LoraRegion;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioWarningsTest {
  private static String yaml(String lat, String lon, String region, String keys) {
    return Missions.LORA
        .replace("47.397742", lat)
        .replace("8.545594", lon)
        .replace("EU868", region)
        .replace("power: 14 dBm", keys.replace("; ", "\n  "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          42 | -93.6 | EU868 | power: 14 dBm | North America, which uses US915
          42 | -93.6 | US915 | power: 14 dBm | 47 CFR 15.247
          42 | -93.6 | US915 | power: -3 dBm; bandwidth: 250 kHz | 250 kHz to hop
          42 | -93.6 | US915 | power: -4 dBm |
          42 | -93.6 | US915 | power: 14 dBm; bandwidth: 500 kHz |
          -35 | 147 | AU915 | power: -4 dBm | 500 kHz
          -35 | 147 | AS923 | power: 14 dBm |
          52 | 5.7 | US915 | power: 14 dBm; bandwidth: 500 kHz | Europe, which uses EU868
          52 | 5.7 | EU433 | power: 10 dBm |
          34.7 | 113.6 | AS923 | power: 14 dBm | China, for which hoverglean has no region
          32.6 | 35.3 | EU868 | power: 14 dBm | Israel
          43.1 | 141.7 | AS923 | power: 14 dBm | listen before it talks
          10 | 105.8 | AS923 | power: 14 dBm | such as 921.4 MHz
          10 | 105.8 | AS923 | power: 14 dBm; frequency: 922.8 MHz |
          """)
  void aChannelIsHeldAgainstItsPlace(
      String lat, String lon, String region, String keys, String words) {
    List<String> warnings = RadioWarnings.of(Missions.mission(yaml(lat, lon, region, keys)));
    if (words == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(words);
    }
  }

  @Test
  void aMissionThatNamesNoBandwidthKeepsItsNarrowChannelAndItsPlanWarns() {
    Plan plan = Missions.plan(yaml("42", "-93.6", "US915", "power: 14 dBm"));

    assertThat(plan.mission().radio().bandwidthHz()).isEqualTo(125_000);
    assertThat(PlanWarnings.of(plan))
        .containsAll(RadioWarnings.of(plan.mission()))
        .anyMatch(w -> w.contains("15.249"));
  }

  @ParameterizedTest
  @CsvSource({
    "US915, 500, 3600",
    "AU915, 500, 3600",
    "US915, 250, 0.4",
    "AU915, 125, 0.4",
    "AS923, 500, 0.4"
  })
  void theDwellTimeOfHoppingDoesNotBindAWideChannel(String region, int khz, double seconds) {
    Mission mission =
        Missions.mission(yaml("42", "-93.6", region, "power: 14 dBm; bandwidth: " + khz + " kHz"));
    assertThat(mission.radio().limits().secondsPerPacket()).isEqualTo(seconds);
  }

  @Test
  void soTheSlowestFactorPlansThereWithSleepingSensors() {
    Plan plan =
        Missions.plan(
            yaml("42", "-93.6", "US915", "power: 14 dBm; bandwidth: 500 kHz; wake_up: 1 s")
                .replace("factor: 7", "factor: 12"));
    assertThat(plan.mission().radio().beaconSeconds(0, /* waking= */ true)).isGreaterThan(1);
  }

  private static String slow(String... pairs) {
    String yaml =
        Missions.loraWith(
            "factor: 7", "factor: 12", "count: 200", "count: 120", "samples: 150", "sensors: 90 %");
    for (int i = 0; i < pairs.length; i += 2) {
      yaml = yaml.replace(pairs[i], pairs[i + 1]);
    }
    return yaml;
  }

  /** With acknowledgements the holds wait; left to itself, the planner goes without them. */
  @ParameterizedTest
  @ValueSource(strings = {"acknowledged: true", ""})
  @LongCampaign
  void theBetterBandIsNamedWithAboutWhatPlanningThereSaves(String acknowledged) {
    Plan usual = Missions.best(slow("acknowledged: true", acknowledged));
    Plan roomy = Missions.best(slow("EU868", "EU868\n  frequency: 869.525 MHz"));

    assertThat(usual.mission().radio().lora().orElseThrow().megahertz()).isEqualTo("868.3");
    assertThat(BandSaving.of(usual).orElseThrow().seconds())
        .isCloseTo(usual.totalSeconds() - roomy.totalSeconds(), withinPercentage(25));
    assertThat(RadioWarnings.betterBand(usual).orElseThrow())
        .containsPattern("868.3 MHz .* radio.frequency: 869.525 MHz would save about \\d");
    assertThat(PlanWarnings.of(usual)).contains(RadioWarnings.betterBand(usual).orElseThrow());
    assertThat(RadioWarnings.betterBand(roomy)).isEmpty();
  }

  @Test
  void noBandIsNamedWhereNoneWouldHelp() {
    assertThat(RadioWarnings.betterBand(Missions.plan(Missions.LORA))).isEmpty();
    assertThat(RadioWarnings.betterBand(Missions.paperPlan())).isEmpty();
    assertThat(BandSaving.of(Missions.plan(Missions.loraWith("10 m/s", "10 m/s\n  count: 2"))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "EU868, 125, 869525000",
    "EU868, 250, 869525000",
    "EU868, 500,",
    "EU433, 125,",
    "US915, 500,",
    "AU915, 500,",
    "AS923, 125,",
    "IN865, 125,"
  })
  void onlyEuropeHasABandWithMoreRoom(LoraRegion region, int kilohertz, Long hertz) {
    assertThat(region.roomierFrequencyHz(1000 * kilohertz)).isEqualTo(Optional.ofNullable(hertz));
  }
}
