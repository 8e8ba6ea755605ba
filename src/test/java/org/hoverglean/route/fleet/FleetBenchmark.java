package org.hoverglean.route.fleet;

import static java.util.Collections.nCopies;
import static org.hoverglean.Text.format;
import static org.hoverglean.route.fleet.Roster.RosterEffort.SURVEY;
import static org.hoverglean.route.fleet.Roster.RosterEffort.THOROUGH;
import static org.hoverglean.route.fleet.RosterCase.ANY_NUMBER;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.cover.DiskCover;
import org.hoverglean.cover.DiskCover.CoverEffort;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.RandomStops;
import org.hoverglean.route.fleet.Roster.RosterEffort;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Rosters beside those of OR-Tools, and the CPU time of the searching thread. It prints figures,
 * and judges only that each roster can be flown.
 *
 * <p>OR-Tools has 30 s of CPU for guided local search from its cheapest-arc start, on the same leg
 * times, with the makespan weighted 100 to 1 against the total.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FleetBenchmark {
  private static final double PEER_CPU_SECONDS = 30;
  private static final Kinematics PAPER = new Kinematics(20 / 3.6, 10 / 3.6, 10 / 3.6);
  private static final double STAY_SECONDS = 10;
  private static final Point CENTRE = new Point(0, 0);

  @TempDir Path folder;

  private record Timed(Roster roster, double cpuSeconds) {
    static Timed solve(RosterCase job, RosterEffort effort) {
      long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Roster roster = job.solve(effort).orElseThrow();
      long after = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      return new Timed(job.fly(roster.sortiesByVehicle()), (after - before) / 1e9);
    }

    String beside(Roster other) {
      return format(
          "%.1f s (%+.2f %%) in %.3f s",
          roster.makespanSeconds(),
          100 * (roster.makespanSeconds() / other.makespanSeconds() - 1),
          cpuSeconds);
    }
  }

  /** The paper puts one dock at the centre. Its text does not say where two are. */
  @Test
  @Order(1)
  void thePapersCases() throws Exception {
    List<Point> hovers = hovers(100, 22);
    race("22 hovers, 5 drones, one dock", nCopies(5, paperDrone(hovers, CENTRE)), 0);
    race(
        "22 hovers, 6 drones, two docks",
        IntStream.range(0, 6)
            .mapToObj(i -> paperDrone(hovers, new Point(i < 3 ? -25 : 25, 0)))
            .toList(),
        0);
  }

  @Test
  @Order(2)
  void aHundredHovers() throws Exception {
    List<Point> hovers = hovers(500, 100);
    race("100 hovers, 5 drones, one dock", nCopies(5, paperDrone(hovers, CENTRE)), 0);
    Point corner = new Point(-250, -250);
    Point side = new Point(250, 0);
    List<WindyVehicleCosts> unlike =
        List.of(
            paperDrone(hovers, corner).inWind(0.3),
            WindyVehicleCosts.of(hovers, corner, new Kinematics(12, 3, 3), 10)
                .inWind(0.15)
                .startingAt(20),
            WindyVehicleCosts.of(hovers, side, new Kinematics(8, 2, 2), 15).inWind(0.2),
            WindyVehicleCosts.of(hovers, side, new Kinematics(10, 2, 2), 8)
                .inWind(0.2)
                .startingAt(20));
    race("100 hovers, 4 unlike drones, two docks", unlike, 0);
    race(
        "100 hovers, 3 drones with 6-minute batteries",
        nCopies(3, paperDrone(hovers, CENTRE).withBattery(360, 60)),
        9);
  }

  @Test
  @Order(3)
  void growth() {
    for (int stops : new int[] {25, 100, 500, 2000}) {
      List<Point> points = RandomStops.uniform(stops, stops, 40 * Math.sqrt(stops));
      for (int vehicles : new int[] {1, 5, 32}) {
        WindyVehicleCosts drone = paperDrone(points, CENTRE).withBattery(1200, 60);
        List<WindyVehicleCosts> drones =
            IntStream.range(0, vehicles).mapToObj(i -> drone.startingAt(5 * i)).toList();
        RosterCase job = RosterCase.of(drones, ANY_NUMBER);
        Timed thorough = Timed.solve(job, THOROUGH);
        System.out.println(
            format(
                "%d stops, %d drones: thorough in %.2f s; survey %s",
                stops,
                vehicles,
                thorough.cpuSeconds(),
                Timed.solve(job, SURVEY).beside(thorough.roster())));
      }
    }
  }

  private void race(String name, List<WindyVehicleCosts> drones, int swaps) throws Exception {
    RosterCase job = RosterCase.of(drones, ANY_NUMBER);
    OrTools peer = OrTools.solve(job, swaps, PEER_CPU_SECONDS, folder);
    System.out.println(
        format(
            "%s: OR-Tools %.1f s in %.0f s; thorough %s; survey %s",
            name,
            peer.roster().makespanSeconds(),
            peer.cpuSeconds(),
            Timed.solve(job, THOROUGH).beside(peer.roster()),
            Timed.solve(job, SURVEY).beside(peer.roster())));
  }

  private static List<Point> hovers(double sideM, int count) {
    return new DiskCover(Field.square(Missions.CENTRE, sideM))
        .cover(count, CoverEffort.THOROUGH)
        .centres();
  }

  private static WindyVehicleCosts paperDrone(List<Point> hovers, Point dock) {
    return WindyVehicleCosts.of(hovers, dock, PAPER, STAY_SECONDS);
  }
}
