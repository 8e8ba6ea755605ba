package org.hoverglean.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.BadInputException;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlightSetupTest {
  private static List<FlightJob> jobs(String radios) {
    return new FlightSetup(
            Missions.fleetPlan(),
            List.of(),
            List.of("/dev/example"),
            List.of(),
            List.of(radios.split(" ", -1)))
        .jobs(
            Path.of("flight"),
            VehicleConnector.of(Optional.empty(), false, () -> Signing.NONE, Optional.empty()),
            1,
            HoverTolerance.DEFAULT,
            FlightJob.Mode.FLY,
            new SiteVisit(
                Path.of("flight"),
                Path.of("plan"),
                Optional.empty(),
                OptionalDouble.empty(),
                Instant.now(),
                /* prepare= */ false));
  }

  @Test
  void eachVehicleGetsTheRadioInItsPlace() {
    assertThat(jobs("tunnel tunnel /dev/bridge"))
        .map(job -> job.radio().orElseThrow().kind())
        .containsExactly(
            RadioAddress.Attachment.TUNNEL,
            RadioAddress.Attachment.TUNNEL,
            RadioAddress.Attachment.WIRED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/dev/bridge",
        "/dev/bridge tunnel /dev/bridge",
        "sim semtech://127.0.0.1 semtech://127.0.0.1:1700"
      })
  void aRadioOnALineOfItsOwnServesOneVehicle(String radios) {
    assertThatThrownBy(() -> jobs(radios))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot share that radio");
  }

  @ParameterizedTest
  @CsvSource({"1, ',,', '1,2,3'", "1, ',7,', '1,7,3'", "3, ',7,', '0,7,0'", "3, ',,', '0,0,0'"})
  void anIdThatIsLeftOpenIsTheVehiclesNumberOnASharedLinkAndOtherwiseAny(
      int links, String given, String expected) {
    assertThat(connectors(links, given))
        .map(connector -> "" + connector.vehicle().orElse(0))
        .containsExactly(expected.split(",", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {",1,", "4,4,5", "4,5"})
  void twoVehiclesNeverGetOneId(String given) {
    assertThatThrownBy(() -> connectors(1, given)).hasMessageContaining("its own system id");
  }

  private static List<VehicleConnector> connectors(int links, String ids) {
    return FlightSetup.connectors(
        VehicleConnector.PLAIN,
        Collections.nCopies(links, "link"),
        Arrays.stream(ids.split(",", -1))
            .map(id -> Optional.of(id).filter(text -> !text.isEmpty()).map(Integer::valueOf))
            .toList(),
        List.of(1, 2, 3));
  }
}
