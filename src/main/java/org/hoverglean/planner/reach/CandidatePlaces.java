package org.hoverglean.planner.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;

/** The places that are tried for hearing one target: near it, or further out. */
final class CandidatePlaces {
  private static final int BEARINGS = 6;

  /** Of the place that hears a sensor best: its distance over the ground, in heights. */
  private static final double[] WHIP_OFFSETS = {1.2, 0.5, 2.5, 0};

  private static final double[] BEAM_OFFSETS = {0};

  private final Mission mission;
  private final boolean whips;
  private final Point dock;
  private final double farthestM;

  CandidatePlaces(Mission mission, Point dock, double farthestM) {
    this.mission = mission;
    this.dock = dock;
    this.farthestM = farthestM;
    whips = mission.radio().dipole().isPresent();
  }

  List<Point> around(Point own, double heightM) {
    return rings(
        own, Arrays.stream(whips ? WHIP_OFFSETS : BEAM_OFFSETS).map(offset -> offset * heightM));
  }

  List<Point> further(Point own, double heightM) {
    double edge = Math.min(farthestM, heightM * mission.radio().spread() - 1.01 * Reach.SLACK_M);
    List<Point> places =
        rings(own, DoubleStream.of(0.15, 0.3, 0.6, 0.8, 1).map(share -> share * Math.max(0, edge)));
    places.add(mission.keepOuts().nearestAllowed(own));
    return places;
  }

  /** Each ring starts on the dock's side. */
  private List<Point> rings(Point centre, DoubleStream radii) {
    double home = StrictMath.atan2(dock.y() - centre.y(), dock.x() - centre.x());
    List<Point> places = new ArrayList<>();
    radii.forEach(
        radius ->
            IntStream.range(0, radius == 0 ? 1 : BEARINGS)
                .forEach(
                    i -> places.add(centre.offset(radius, home + 2 * Math.PI * i / BEARINGS))));
    return places;
  }
}
