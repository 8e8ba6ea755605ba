package org.hoverglean.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.MissionItemReached;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.report.LogReport;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pages;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Recordings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Against real firmware, which flew an octagon, a square and a zigzag, and reported each waypoint.
 */
class StretchFinderIT {
  private static final int GROUND_STATION = 255;

  private record Recorded(
      FlightLog log, List<MissionItemInt> waypoints, Map<Integer, Double> reached) {
    static Recorded of(String name) {
      String recording = "fly-through/" + name;
      Map<Integer, MissionItemInt> items = new TreeMap<>();
      Recordings.messages(recording, GROUND_STATION, MissionItemInt.class).stream()
          .filter(item -> item.command().value() == MavItem.WAYPOINT && item.seq() > 0)
          .forEach(item -> items.put(item.seq(), item));
      Map<Integer, Double> reached = new HashMap<>();
      double now = 0;
      for (Recordings.Timed timed : Recordings.read(recording)) {
        now =
            timed
                .frame()
                .as(GlobalPositionInt.class)
                .map(fix -> fix.timeBootMs() / 1e3)
                .orElse(now);
        double seconds = now;
        timed
            .frame()
            .as(MissionItemReached.class)
            .ifPresent(item -> reached.putIfAbsent(item.seq(), seconds));
      }
      return new Recorded(
          LogReader.read(Peers.shared("recordings/" + recording + ".tlog"), OptionalInt.empty()),
          // The first is the top of the take-off.
          items.values().stream().skip(1).toList(),
          reached);
    }

    /** Every leg a stretch, as flown or moved some metres east. */
    Plan plan(double eastM) {
      LocalFrame frame = new LocalFrame(Missions.CENTRE);
      List<MovingPlans.Mark> marks = new ArrayList<>();
      for (MissionItemInt item : waypoints) {
        Point at = frame.toLocal(LatLon.fromE7(item.x(), item.y()).orElseThrow());
        marks.add(new MovingPlans.Mark(at.x() + eastM, at.y(), item.z(), 5.56));
      }

      return MovingPlans.along(Missions.mission(Missions.PAPER), marks);
    }
  }

  @ParameterizedTest
  @CsvSource({"arducopter-corners-5.56, 1", "px4-corners-5.56, 2", "px4-corners-10-radius10, 4.5"})
  void eachStretchEndsWhenTheAutopilotSaysSo(String name, double slackSeconds) {
    Recorded recorded = Recorded.of(name);
    FlownSortie flown = FlownSortie.of(recorded.plan(0), recorded.log);
    int compared = 0;
    // The recording ends before the last leg.
    int last = recorded.waypoints.size() - 1;
    assertThat(flown.hovers().get(last).wasVisited()).isFalse();
    for (int i = 0; i < last; i++) {
      HoverResult stretch = flown.hovers().get(i);
      MissionItemInt end = recorded.waypoints.get(i);
      assertThat(Epoch.listenedShare(stretch.epochs())).as("stretch %d", i + 1).isEqualTo(1);
      if (end.param1() == 0) {
        assertThat(stretch.closedSeconds())
            .isCloseTo(recorded.reached.get(end.seq()), within(slackSeconds));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(10);
  }

  @Test
  void anotherRouteIsNotTakenForThePlans() {
    Recorded recorded = Recorded.of("arducopter-corners-5.56");
    assertThat(FlownSortie.of(recorded.plan(300), recorded.log).hovers())
        .noneMatch(HoverResult::reachedItsEnd);
  }

  @Test
  void theLogsReportCountsAndExportsTheStretches(@TempDir Path folder) {
    Plan plan = Recorded.of("px4-corners-5.56").plan(0);
    LogReport report =
        new LogReport(
            Peers.shared("recordings/fly-through/px4-corners-5.56.tlog"),
            OptionalInt.empty(),
            Optional.of(plan));
    report.write(folder);

    assertThat(report.verdict().headline()).isEqualTo("16 of the plan's 17 listening legs flown");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("on listening legs", "Speed (m/s)")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
    assertThat(folder.resolve("flight.kml")).content(UTF_8).contains("<name>Leg 5</name>");
  }

  @ParameterizedTest
  @CsvSource({"15, 4, true", "15, 20, false", "8, 4, false"})
  void aShortHoverAboveTheDockIsFoundOnlyIfItWasHeld(
      double heightM, int holdSeconds, boolean held) {
    // The recording holds there for 3 s at 15 m, three times.
    Sortie sortie =
        Missions.sortie(List.of(Missions.hover(Missions.at(0, 0), heightM, 5 * (holdSeconds - 3))));
    Plan plan =
        Plan.of(
            "best", Missions.mission(Missions.PAPER), false, List.of(sortie), EarlierFlights.NONE);
    FlightLog log = Recorded.of("px4-corners-5.56").log;
    FlightLog withoutStays =
        new FlightLog(
            log.kind(),
            log.vehicle(),
            0,
            0,
            List.of(),
            Optional.empty(),
            log.track(),
            Map.of(),
            List.of(),
            log.armed(),
            List.of(),
            log.clockShifts());

    assertThat(FlownSortie.of(plan, withoutStays).hovers().get(0).wasVisited()).isEqualTo(held);
  }
}
