package org.hoverglean.plan.airspace;

import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.plan.LocalPosition;

/**
 * A straight leg from a hover to a later waypoint of its sortie, past hovers that are not needed.
 *
 * @param from the hover's index in {@link Sortie#route}
 * @param to the waypoint's. The route's last stands for the autopilot's own return
 * @param nextHover the first that is still flown to, counted from 0; their number if there is none
 */
public record Shortcut(int from, int to, int nextHover) {
  /** The route without the waypoints that this leaves out. */
  List<LocalPosition> shorten(List<LocalPosition> route) {
    return Stream.concat(route.stream().limit(from + 1L), route.stream().skip(to)).toList();
  }

  /** A waypoint's index in the shortened route. One that is left out gives this leg's end. */
  int indexOf(int waypoint) {
    return waypoint <= from ? waypoint : from + 1 + Math.max(0, waypoint - to);
  }
}
