package org.hoverglean.planner.best;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.cover.Covering;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.GatewayAirtime;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.routing.SortieRouter;
import org.hoverglean.planner.search.HoverCountSearch;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.Tour;
import org.hoverglean.route.Tour.TourEffort;

/** Hovers in flight order, with what the models make of them. One thread works on it. */
final class DraftLayout implements HoverCountSearch.Option {
  /** A cell has about six neighbours, and twice as many of the nearest are sure to hold them. */
  private static final int NEAR = 14;

  /** A map's needs are for the mean density, and take about this much more with their margin. */
  private static final double MAP_LEVEL = 1.22;

  private static final double MOST_LEVEL = 1e9;

  final SearchContext context;
  final HoverChoice[] choices;
  final CellContents[] cells;
  final ListeningModel.Yield[] fits;
  final int[][] near;
  private final CoarseField coarseField;
  private BoundaryIndex boundary;
  private Point dock;
  private double seconds = Double.NaN;

  /** The dose of the whole flight, which each hover's own multiplies. */
  double level = 1;

  /** Whether the gateway must wait for its duty cycle, so that time on air is what counts. */
  private boolean dutyBound;

  /** Equal disks, each with the radio settings that suit it. */
  DraftLayout(SearchContext context, Covering covering) {
    this(context, context.coarseField(Math.max(1, covering.radiusM())), covering.centres().size());
    Arrays.setAll(
        choices,
        i ->
            new HoverChoice(
                covering.centres().get(i).x(), covering.centres().get(i).y(), 0, 1, 0, 0));
    // The simpler boundary could put a covering that just fits over the ceiling.
    boundary =
        covering.radiusM() > 0.97 * context.mission.widestRadiusM()
            ? context.trueBoundary()
            : boundary;
    order(TourEffort.SURVEY);
    RadioChooser.choose(this);
    dutyBound = waitSeconds() > 0;
    if (dutyBound) {
      RadioChooser.choose(this);
    }
  }

  private DraftLayout(SearchContext context, CoarseField coarseField, int count) {
    this.context = context;
    this.coarseField = coarseField;
    boundary = coarseField.boundary();
    choices = new HoverChoice[count];
    cells = new CellContents[count];
    fits = new ListeningModel.Yield[count];
    near = new int[count][];
    dock = new Point(0, 0);
  }

  DraftLayout copy() {
    DraftLayout copy = new DraftLayout(context, coarseField, choices.length);
    System.arraycopy(choices, 0, copy.choices, 0, choices.length);
    System.arraycopy(cells, 0, copy.cells, 0, choices.length);
    System.arraycopy(fits, 0, copy.fits, 0, choices.length);
    System.arraycopy(near, 0, copy.near, 0, choices.length);
    copy.boundary = boundary;
    copy.dock = dock;
    copy.level = level;
    copy.dutyBound = dutyBound;
    return copy;
  }

  /** Its neighbours take over the hover's cell, and may then be too wide. */
  DraftLayout without(int hover) {
    DraftLayout fewer = new DraftLayout(context, coarseField, choices.length - 1);
    Arrays.setAll(fewer.choices, i -> choices[i < hover ? i : i + 1]);
    fewer.boundary = boundary;
    fewer.dock = dock;
    fewer.dutyBound = dutyBound;
    fewer.refresh();
    return fewer;
  }

  boolean isDutyBound() {
    return dutyBound;
  }

  /** Finds the order and the dock again, and then everything else. */
  void order(TourEffort effort) {
    Mission mission = context.mission;
    Kinematics vehicle = mission.vehicle().kinematics();
    IdentityHashMap<Point, HoverChoice> byPoint = new IdentityHashMap<>();
    List<Point> points = Arrays.stream(choices).map(HoverChoice::point).toList();
    IntStream.range(0, choices.length).forEach(i -> byPoint.put(points.get(i), choices[i]));
    dock = mission.frame().toLocal(mission.docksFor(points).get(0));
    List<Point> tour = Tour.quickest(points, vehicle, effort).stops();
    Arrays.setAll(choices, i -> requireNonNull(byPoint.get(tour.get(i))));
    refresh();
    openTour();
  }

  /** Starts the tour, one way round or the other, where the dock and the climb cost least. */
  private void openTour() {
    int count = choices.length;
    int bestFirst = 0;
    int bestStep = 1;
    double least = Double.MAX_VALUE;
    for (int first = 0; first < count; first++) {
      for (int step = 1; step >= -1; step -= 2) {
        int last = Math.floorMod(first - step, count);
        double seconds = endsSeconds(first, last) - legSeconds(last, first);
        if (seconds < least - 1e-9) {
          least = seconds;
          bestFirst = first;
          bestStep = step;
        }
      }
    }
    HoverChoice[] closed = choices.clone();
    for (int i = 0; i < count; i++) {
      choices[i] = closed[Math.floorMod(bestFirst + bestStep * i, count)];
    }
    refresh();
  }

  /** Works everything out from the choices. */
  void refresh() {
    PointGrid grid = PointGrid.of(Arrays.stream(choices).map(HoverChoice::point).toList());
    Arrays.setAll(near, i -> grid.nearest(choices[i].x(), choices[i].y(), NEAR + 1));
    Arrays.setAll(cells, this::contents);
    balance();
  }

  /** Measures the disks exactly, from the positions that the wire carries. */
  void makeExact() {
    LocalFrame frame = context.mission.frame();
    for (int i = 0; i < choices.length; i++) {
      Point point = frame.toLocal(frame.toLatLon(choices[i].point()).rounded());
      choices[i] = choices[i].at(point.x(), point.y(), choices[i].weight());
    }
    boundary = context.trueBoundary();
    refresh();
  }

  CellContents contents(int hover) {
    return coarseField.under(choices, hover, near[hover], boundary);
  }

  ListeningModel.Yield fit(int hover) {
    return context.model.fit(choices[hover], cells[hover], level);
  }

  /** Sets the level at which the hovers together give the count that the goal takes. */
  void balance() {
    level = context.model.isMapping() ? MAP_LEVEL : levelFor(context.targetCount());
    Arrays.setAll(fits, this::fit);
  }

  double levelFor(double count) {
    double target = Math.min(count, 0.999_999 * countedAt(MOST_LEVEL));
    double low = 1 / MOST_LEVEL;
    double high = MOST_LEVEL;
    for (int i = 0; i < 24; i++) {
      double middle = Math.sqrt(low * high);
      if (countedAt(middle) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double countedAt(double dose) {
    double sum = 0;
    for (int i = 0; i < choices.length; i++) {
      sum += context.model.counted(choices[i], cells[i], dose);
    }
    return sum;
  }

  /** The seconds that one more counted sensor or sample would cost. */
  double price() {
    double seconds = 0;
    double counted = 0;
    for (int i = 0; i < choices.length; i++) {
      ListeningModel.Yield more = context.model.fit(choices[i], cells[i], 1.02 * level);
      seconds += hoverSeconds(more) - hoverSeconds(fits[i]);
      counted += more.counted() - fits[i].counted();
    }
    return counted > 0 ? seconds / counted : 0;
  }

  /** What a hover's listening costs the flight. */
  double hoverSeconds(ListeningModel.Yield fit) {
    return dutyBound
        ? 0.05 * fit.listenSeconds()
            + fit.airSeconds() / GatewayAirtime.steadyShare(context.tightestRadio)
        : fit.listenSeconds();
  }

  double heightM(int hover) {
    return context.mission.heightFor(cells[hover].radiusM());
  }

  double legSeconds(int from, int to) {
    return FlightTimes.legSeconds(
            context.mission.vehicle().kinematics(),
            choices[from].point().distanceTo(choices[to].point()),
            heightM(to) - heightM(from))
        + context.detourSeconds(choices[from].point(), choices[to].point());
  }

  /** The way out and the way home, against the leg that closes the circuit. */
  double endsSeconds(int first, int last) {
    VehicleSpec vehicle = context.mission.vehicle();
    double out =
        FlightTimes.outboundSeconds(
            vehicle, dock.distanceTo(choices[first].point()), heightM(first));
    double home =
        FlightTimes.returnSeconds(vehicle, dock.distanceTo(choices[last].point()), heightM(last));
    double detours =
        context.detourSeconds(dock, choices[first].point())
            + context.detourSeconds(choices[last].point(), dock);
    return context.dockWeight * (out + home + detours)
        + (1 - context.dockWeight) * legSeconds(last, first);
  }

  private double legsAndStopsSeconds() {
    return IntStream.range(1, choices.length).mapToDouble(i -> legSeconds(i - 1, i)).sum()
        + choices.length * FlightTimes.stopSeconds(context.mission.vehicle());
  }

  double listenSeconds() {
    return Arrays.stream(fits).mapToDouble(ListeningModel.Yield::listenSeconds).sum();
  }

  /** What the duty cycle adds, once the flight has more beacons than one hour allows. */
  private double waitSeconds() {
    RadioSpec radio = context.tightestRadio;
    double air = Arrays.stream(fits).mapToDouble(ListeningModel.Yield::airSeconds).sum();
    int vehicles = context.mission.vehicles().size();
    return radio.lora().isEmpty() || air / vehicles <= radio.limits().secondsPerHour()
        ? 0
        : Math.max(
            0, air / GatewayAirtime.steadyShare(radio) - listenSeconds() - legsAndStopsSeconds());
  }

  @Override
  public int hovers() {
    return choices.length;
  }

  @Override
  public double radiusM() {
    return Arrays.stream(cells).mapToDouble(CellContents::radiusM).max().orElseThrow();
  }

  List<SortieRouter.Stop> stops() {
    return IntStream.range(0, choices.length)
        .mapToObj(
            i -> new SortieRouter.Stop(choices[i].point(), heightM(i), fits[i].listenSeconds()))
        .toList();
  }

  /** Works out {@link #seconds} on the calling thread. The draft must not change afterwards. */
  DraftLayout timed() {
    if (Double.isNaN(seconds)) {
      seconds =
          isWithinLimits()
              ? SortieRouter.seconds(context.mission, stops(), tourSeconds())
              : tourSeconds();
    }
    return this;
  }

  /** With what a fleet or a change of batteries does to the tour. */
  @Override
  public double seconds() {
    return timed().seconds;
  }

  double tourSeconds() {
    return listenSeconds()
        + waitSeconds()
        + legsAndStopsSeconds()
        + endsSeconds(0, choices.length - 1);
  }

  @Override
  public double travelSeconds() {
    return legsAndStopsSeconds();
  }

  boolean isUnderCeiling() {
    return radiusM() <= context.mission.widestRadiusM() - 1e-3;
  }

  @Override
  public boolean isFlyable() {
    return isWithinLimits() && Double.isFinite(seconds());
  }

  /** Whatever the battery. */
  boolean isWithinLimits() {
    return isUnderCeiling()
        && Arrays.stream(fits).allMatch(fit -> fit.listenSeconds() < context.longestListenSeconds)
        && Arrays.stream(fits).mapToDouble(ListeningModel.Yield::slots).sum()
            <= TrialRunner.MAX_SLOTS;
  }

  Plan.Candidate candidate() {
    double closing =
        context
            .mission
            .vehicle()
            .kinematics()
            .legSeconds(choices[0].point().distanceTo(choices[choices.length - 1].point()));
    return new Plan.Candidate(
        hovers(),
        Math.ceil(1e3 * radiusM()) / 1e3,
        listenSeconds() + waitSeconds(),
        legsAndStopsSeconds() + closing);
  }
}
