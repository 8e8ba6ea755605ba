package org.hoverglean.plan.airspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.report.PlanPage;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaysHomeTest {
  /** Pylons and walls between the dock and the field, and in it. */
  private static Plan plan(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> zones = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double east = random.nextDouble(-70, 70);
      double north = random.nextDouble(50, 180);
      LatLon at = Missions.at(east, north);
      LatLon end =
          Missions.at(east + random.nextDouble(-90, 90), north + random.nextDouble(-20, 20));
      zones.add(
          i % 2 == 0
              ? format("{lat: %.7f, lon: %.7f, radius: 6 m}", at.lat(), at.lon())
              : format(
                  "{type: LineString, coordinates: [[%.7f, %.7f], [%.7f, %.7f]]}",
                  at.lon(), at.lat(), end.lon(), end.lat()));
    }
    return Missions.plan(Missions.BEHIND_A_ZONE.replaceFirst("keep_out.*", "keep_out: " + zones));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void almostEverywhereHasAWayAndEveryWayKeepsOutAndEndsAtTheDock(long seed) {
    Plan plan = plan(seed);
    Sortie sortie = plan.sortie(1);
    LocalFrame frame = plan.mission().frame();
    WaysHome ways = new WaysHome(plan.mission(), sortie, Geofence.NONE, 400);
    List<MavItem> items =
        SortieItems.of(plan, sortie, Autopilot.ARDUCOPTER, ways, Optional.empty());
    int first = SortieItems.of(plan, sortie, Autopilot.ARDUCOPTER).size();
    List<LocalPosition> route = sortie.route(frame);
    double waitM = 0;
    for (int leg = 1; leg < route.size(); leg++) {
      double length = route.get(leg - 1).at().distanceTo(route.get(leg).at());
      for (double metres = 0; metres < length; metres += 3) {
        Point here = route.get(leg - 1).at().towards(route.get(leg).at(), metres / length);
        WaysHome.Choice choice = ways.choose(frame.toLatLon(here), leg, 18, Optional.empty());
        waitM = choice.straight() || choice.item().isPresent() ? 0 : waitM + 3;
        assertThat(waitM).as("metres flown without a way home").isLessThan(25);
        if (choice.item().isPresent()) {
          List<Point> way = new ArrayList<>(List.of(here));
          for (int item = first + choice.item().getAsInt();
              items.get(item).command() != MavItem.RETURN_TO_LAUNCH; ) {
            if (items.get(item).command() == MavItem.JUMP) {
              item = (int) items.get(item).param1();
            } else {
              way.add(frame.toLocal(items.get(item++).position().orElseThrow()));
            }
          }
          assertThat(plan.mission().keepOuts().clearanceM(way)).isGreaterThan(5);
          assertThat(way.get(way.size() - 1).distanceTo(route.get(0).at())).isLessThan(0.05);
        }
      }
    }
    assertThat(ways.branches()).isNotEmpty();
  }

  @Test
  void anOpenFieldStoresNoneAndAFullMissionOnlyWhatFits() {
    Plan open = Missions.paperPlan();
    Plan walled = plan(1);

    assertThat(new WaysHome(open.mission(), open.sortie(1), Geofence.NONE, 400).branches())
        .isEmpty();
    assertThat(
            new WaysHome(walled.mission(), walled.sortie(1), Geofence.NONE, 6)
                .branches().stream().mapToInt(way -> way.waypoints().size() + 1).sum())
        .isBetween(2, 6);
  }

  @Test
  void thePlanShowsJustWhereAStraightReturnIsBlocked() {
    Plan plan = Missions.plan(Missions.BEHIND_A_ZONE);
    List<List<LatLon>> stretches =
        new RouteCheck(plan.mission(), plan.sortie(1)).blockedStretches();
    LocalFrame frame = plan.mission().frame();

    assertThat(stretches.stream().flatMap(List::stream))
        .isNotEmpty()
        .allMatch(
            place ->
                plan.mission()
                        .keepOuts()
                        .clearanceM(List.of(frame.toLocal(place), frame.toLocal(Missions.CENTRE)))
                    < 3);
    assertThat(PlanPage.render(plan))
        .contains("<polyline class=\"blocked\"", "RTL_TYPE", "SmartRTL");
    assertThat(PlanPage.render(Missions.paperPlan())).doesNotContain("No clear straight return");
  }
}
