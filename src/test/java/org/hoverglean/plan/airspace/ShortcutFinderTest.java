package org.hoverglean.plan.airspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.testing.KnownSensors.stop;
import static org.hoverglean.testing.KnownSensors.zone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Sortie;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortcutFinderTest {
  private static final Shortcut PAST_THE_SECOND = new Shortcut(1, 3, 2);

  @TempDir Path folder;
  private Geofence fence = Geofence.NONE;

  private Mission mission(String more) throws IOException {
    return KnownSensors.mission(folder, Missions.CENTRE, more, 0, 0);
  }

  private ShortcutFinder finder(Mission mission, KnownSensors.Stop... stops) {
    Sortie sortie = KnownSensors.plan(mission, stops).sortie(1);
    return new ShortcutFinder(mission, sortie, fence, new WaysHome(mission, sortie, fence, 100), 0);
  }

  /** From the first of three hovers to the third, which lies 400 m east of it. */
  private Optional<Shortcut> across(String more, double aheadM) throws IOException {
    return finder(mission(more), stop(-200, 200), stop(0, 440), stop(200, 200)).find(0, 2, aheadM);
  }

  private String ground(double eastM, double northM, double riseM) throws IOException {
    Files.write(
        folder.resolve("N47E008.hgt"),
        Tiles.bytes(
            (east, north) -> 400 + (Math.hypot(east - eastM, north - northM) < 55 ? riseM : 0)));
    return "  floor: 20 m\nterrain: N47E008.hgt\n";
  }

  @Test
  void overOpenGroundItLeadsStraightToTheNextHoverThatIsNeeded() throws IOException {
    assertThat(across("", 70)).contains(PAST_THE_SECOND);
    assertThat(across(ground(0, 200, 0), 70)).contains(PAST_THE_SECOND);
  }

  @Test
  void itKeepsTheZonesMargin() throws IOException {
    assertThat(across(zone(0, 175, 20), 0)).isEmpty();
    assertThat(across(zone(0, 165, 20), 0)).contains(PAST_THE_SECOND);
  }

  @Test
  void itMustBeClearFromWhereverALateOrderFindsTheVehicle() throws IOException {
    assertThat(across(zone(-50, 235, 10), 0)).contains(PAST_THE_SECOND);
    assertThat(across(zone(-50, 235, 10), 70)).isEmpty();
  }

  @Test
  void itStaysBetweenTheFloorAndTheCeiling() throws IOException {
    assertThat(across(ground(0, 200, 40), 0)).isEmpty();
    assertThat(across(ground(0, 200, -90), 0)).isEmpty();
  }

  @Test
  void itStaysInsideTheFence() throws IOException {
    fence =
        new Geofence(List.of(), List.of(mission("").field().point(Missions.at(0, 200)).buffer(20)));
    assertThat(across("", 0)).isEmpty();
  }

  /** The second route passes north of the dock, and its shortcut south of the dock and the zone. */
  @Test
  void itGivesAFailsafeNoNewZoneToCross() throws IOException {
    KnownSensors.Stop[] stops = {stop(-200, 100), stop(0, 300), stop(200, 100), stop(0, -300)};
    KnownSensors.Stop[] around = {stop(-200, -20), stop(0, 300), stop(200, -200), stop(0, -300)};
    assertThat(finder(mission(zone(-20, -50, 10)), stops).find(0, 2, 0)).contains(PAST_THE_SECOND);
    assertThat(finder(mission(""), around).find(0, 2, 0)).contains(PAST_THE_SECOND);
    assertThat(finder(mission(zone(-20, -50, 10)), around).find(0, 2, 0)).isEmpty();
  }

  @Test
  void whereTheWayHomeIsBlockedItSkipsFewer() throws IOException {
    KnownSensors.Stop[] stops = {
      stop(-200, 100), stop(0, 300), stop(200, 300), stop(200, 100),
    };
    assertThat(finder(mission(""), stops).find(1, 4, 0)).contains(new Shortcut(2, 5, 4));
    assertThat(finder(mission(zone(0, 100, 20)), stops).find(1, 4, 0))
        .contains(new Shortcut(2, 4, 3));
  }
}
