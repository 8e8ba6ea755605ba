package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.MavCmd;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.protocol.MavCommand;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.vehicle.VehicleFinder;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFact;
import org.hoverglean.testing.LossyLink;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The link to a running firmware, and a mission at its home. */
abstract class SitlFixture {
  @TempDir Path folder;
  LossyLink link;
  Vehicle vehicle;

  @BeforeEach
  void connect() {
    String address = System.getProperty("sitl.link");
    assertThat(address).as("the property sitl.link").isNotNull();
    link = new LossyLink(new LiveLink(LinkAddress.parse(address)), 1, faults -> {});
    vehicle =
        VehicleFinder.connect(
            new GroundStation(
                link, GroundStation.USUAL_SYSTEM, Signing.NONE, frame -> {}, () -> false),
            OptionalInt.empty(),
            30);
    assertThat(vehicle.await(() -> vehicle.telemetry().fix().isPresent(), 90)).isTrue();
    // ArduCopter's simulated battery lasts two flights.
    if (vehicle.telemetry().autopilot() == Autopilot.ARDUCOPTER) {
      vehicle.order(new MavCommand(MavCmd.MAV_CMD_BATTERY_RESET, 1, 100, 0), () -> false);
    }
  }

  @AfterEach
  void disconnect() {
    link.close();
  }

  /** The paper's aggregation mission, with its dock where the vehicle stands. */
  Plan plan(double fieldNorthM, UnaryOperator<String> change) {
    return Missions.plan(change.apply(mission(fieldNorthM)));
  }

  String mission(double fieldNorthM) {
    LatLon here = vehicle.telemetry().fix().orElseThrow().position();
    LatLon field = new LocalFrame(here).toLatLon(new Point(0, fieldNorthM));
    String old = "lat: 47.397742, lon: 8.545594";
    return Missions.paperWith(
        "m, " + old, format("m, lat: %.7f, lon: %.7f", field.lat(), field.lon()),
        "{" + old, format("{lat: %.7f, lon: %.7f", here.lat(), here.lon()));
  }

  void report(String what, FlightSummary flight) {
    System.out.println(
        format(
            "%s, %s: flown %.1f s, predicted %.1f s (%+.1f %%), %d readings, least spare time on"
                + " station %.1f s",
            flight.facts().get(FlightFact.AUTOPILOT),
            what,
            flight.flownSeconds(),
            flight.plan().totalSeconds(),
            100 * (flight.plan().totalSeconds() / flight.flownSeconds() - 1),
            flight.readings(),
            flight.hovers().stream()
                .mapToDouble(hover -> hover.seconds() - hover.planned().listenSeconds())
                .min()
                .orElseThrow()));
  }
}
