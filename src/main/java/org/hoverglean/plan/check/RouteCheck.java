package org.hoverglean.plan.check;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.hoverglean.mission.KeepOutZones;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;

/** Holds every leg of a sortie to the zones and the limits, and looks at a return from each. */
public final class RouteCheck {
  /** For the wire's 1e-7 degrees and its centimetres. */
  private static final double TOLERANCE_M = 0.05;

  private static final double RETURN_SAMPLE_M = 40;
  private static final double STRETCH_STEP_M = 4;

  private final Mission mission;
  private final Sortie sortie;
  private final Point dock;
  private final double dockGroundM;
  private final List<LocalPosition> path;

  public RouteCheck(Mission mission, Sortie sortie) {
    this.mission = mission;
    this.sortie = sortie;
    LocalFrame frame = mission.frame();
    dock = frame.toLocal(sortie.dock());
    dockGroundM = mission.groundM(dock);
    path = sortie.route(frame);
  }

  /** Throws {@link UnplannableException} at the first broken limit. */
  void require(String name) {
    KeepOutZones keepOuts = mission.keepOuts();
    double clearance = keepOuts.clearanceM(path.stream().map(LocalPosition::at).toList());
    if (clearance == 0 || clearance < keepOuts.marginM() - TOLERANCE_M) {
      throw new UnplannableException(
          "keep_out",
          format(
              "%s comes within %.1f m of a keep-out zone; the margin is %s m.",
              name, clearance, Text.number(keepOuts.marginM())),
          "Plan the mission again.");
    }
    if (path.size() - 2 > Sortie.MAX_WAYPOINTS) {
      throw new UnplannableException(
          "limits",
          format(
              "%s needs %d waypoints; an autopilot stores %d.",
              name, path.size() - 2, Sortie.MAX_WAYPOINTS),
          "Leave more room between limits.floor and limits.ceiling, or give vehicle.endurance for"
              + " shorter sorties.");
    }
    samples(mission.sampleM()).forEach(position -> requireWithinLimits(name, position));
  }

  private void requireWithinLimits(String name, LocalPosition position) {
    Limits limits = mission.limits();
    double height = heightM(position);
    Supplier<LatLon> place = () -> mission.frame().toLatLon(position.at());
    if (mission.terrain().filter(terrain -> !terrain.covers(place.get())).isPresent()) {
      throw new UnplannableException(
          "terrain",
          name + " leaves the terrain that was given, at " + place.get() + ".",
          "Add the neighbouring tile.");
    }
    Optional<String> flaw = mission.terrain().flatMap(terrain -> terrain.flawAt(place.get()));
    if (flaw.isPresent()) {
      throw new UnplannableException("terrain", flaw.get(), Terrain.USE_ANOTHER);
    }
    if (height < limits.floorM() - TOLERANCE_M || height > limits.ceilingM() + TOLERANCE_M) {
      throw new UnplannableException(
          "limits",
          format(
              "%s is %.1f m above the ground at %s, outside the limits of %s.",
              name, height, place.get(), limits.heights()),
          "Leave more room between limits.floor and limits.ceiling, and plan again.");
    }
  }

  private Stream<LocalPosition> samples(double spacingM) {
    return IntStream.range(1, path.size())
        .boxed()
        .flatMap(i -> path.get(i - 1).samplesTo(path.get(i), mission, spacingM));
  }

  /** The hovers, counted from 1, at or on the way to which a straight return could cross a zone. */
  List<Integer> hoversWithBlockedReturn() {
    List<Integer> blocked = new ArrayList<>();
    int end = 0;
    for (int leg = 0; leg < sortie.legs().size() && !mission.keepOuts().isEmpty(); leg++) {
      int start = Math.max(1, end);
      end += sortie.legs().get(leg).size();
      if (IntStream.range(start, end)
          .anyMatch(
              i -> mission.keepOuts().meetsReturn(path.get(i - 1).at(), path.get(i).at(), dock))) {
        blocked.add(Math.min(leg + 1, sortie.hovers().size()));
      }
    }
    return blocked.stream().distinct().toList();
  }

  /** The stretches of the route from which a straight return would cross a zone. */
  public List<List<LatLon>> blockedStretches() {
    List<List<LatLon>> stretches = new ArrayList<>();
    boolean open = false;
    for (int leg = 1; leg < path.size() && !mission.keepOuts().isEmpty(); leg++) {
      Point from = path.get(leg - 1).at();
      Point to = path.get(leg).at();
      int steps = 1 + (int) (from.distanceTo(to) / STRETCH_STEP_M);
      for (int step = 0; step < steps; step++) {
        Point start = from.towards(to, (double) step / steps);
        Point end = from.towards(to, (step + 1.0) / steps);
        boolean blocked = mission.keepOuts().meetsReturn(start, end, dock);
        if (blocked && !open) {
          stretches.add(new ArrayList<>(List.of(mission.frame().toLatLon(start).rounded())));
        }
        if (blocked) {
          List<LatLon> stretch = stretches.get(stretches.size() - 1);
          if (open && step > 0) {
            stretch.remove(stretch.size() - 1);
          }
          stretch.add(mission.frame().toLatLon(end).rounded());
        }
        open = blocked;
      }
    }
    return stretches;
  }

  /** A sentence on where a return could cross a zone, if it could. */
  public Optional<String> returnWarning() {
    List<Integer> hovers = hoversWithBlockedReturn();
    HoverWords words = HoverWords.of(sortie.hovers());
    String listed =
        hovers.size() > 12
            ? hovers.size() + " of its " + words.plural()
            : (hovers.size() == 1 ? words.singular() : words.plural())
                + " "
                + hovers.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return hovers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The autopilot's return (RTL) flies straight, and could cross a keep-out zone from near"
                + " "
                + listed
                + " (red on the map). A return that you command from hoverglean goes around, but a"
                + " failsafe's does not. On PX4, RTL_TYPE 2 returns along the route, and"
                + " COM_DLL_EXCEPT and COM_RCL_EXCEPT let a mission go on. On ArduCopter, choose"
                + " SmartRTL in FS_GCS_ENABLE, FS_THR_ENABLE and BATT_FS_LOW_ACT, or let it go on"
                + " with FS_OPTIONS.");
  }

  /**
   * The lowest return altitude, above the dock, at which a straight return from anywhere on the
   * route stays above the floor. 0 if the route's own altitudes do, since a return never descends.
   */
  public double lowestReturnAltitudeM() {
    if (mission.terrain().isEmpty()) {
      return 0;
    }
    return samples(RETURN_SAMPLE_M)
        .mapToDouble(
            position -> {
              double needed = mission.limits().floorM() - groundsHome(position).min().orElseThrow();
              return needed > position.altitudeM() + TOLERANCE_M ? needed : 0;
            })
        .max()
        .orElse(0);
  }

  /** The most that a return at an altitude, or at the route's if higher, is above the ground. */
  public double highestReturnHeightM(double returnAltitudeM) {
    return samples(RETURN_SAMPLE_M)
        .mapToDouble(
            position ->
                Math.max(returnAltitudeM, position.altitudeM())
                    + groundsHome(position).max().orElseThrow())
        .max()
        .orElse(0);
  }

  /** How far the ground lies below the dock, along the straight way home. */
  private DoubleStream groundsHome(LocalPosition from) {
    return new LocalPosition(from.at(), 0)
        .samplesTo(new LocalPosition(dock, 0), mission, 2 * mission.sampleM())
        .mapToDouble(this::heightM);
  }

  private double heightM(LocalPosition position) {
    return position.heightM(mission, dockGroundM);
  }
}
