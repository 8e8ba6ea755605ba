package org.hoverglean.console;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hoverglean.analysis.Verdict;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.job.FlightJob;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.job.OperatorUi;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;

/** One flight of one vehicle or a fleet. */
final class FlightRun extends ConsoleRun implements OperatorUi {
  private final Plan plan;
  private final String planName;
  private final Set<Integer> flownBefore = new TreeSet<>();
  private final Map<Integer, VehicleView> views = new TreeMap<>();

  /** It adds to the readings of the flight before, if that flew other sorties of the same plan. */
  FlightRun(
      Workspace workspace,
      RunKind kind,
      String planName,
      FlightSetup setup,
      Path folder,
      Optional<FlightRun> before) {
    super(
        workspace,
        kind,
        setup.plan().mission(),
        folder,
        setup.links().isEmpty()
            ? "all"
            : setup.radios().stream().anyMatch("sim"::equalsIgnoreCase) ? "sensors" : "");
    this.planName = planName;
    plan = setup.plan();
    before
        .filter(
            run ->
                run.simulated.equals(simulated)
                    && !run.flown().isEmpty()
                    && Collections.disjoint(run.flown(), setup.sorties())
                    && run.isOf(plan))
        .ifPresent(
            run -> {
              flownBefore.addAll(run.flown());
              feed.continueFrom(run.feed);
            });
    setup
        .sorties()
        .forEach(
            sortie ->
                views.put(
                    plan.sortie(sortie).vehicle(), new VehicleView(plan, sortie, feed, questions)));
  }

  boolean isOf(Plan other) {
    return PlanFile.toJson(plan).equals(PlanFile.toJson(other));
  }

  /** The sorties that this flight and those that it adds to have flown. */
  Set<Integer> flown() {
    Set<Integer> sorties = new TreeSet<>(flownBefore);
    views.values().stream().filter(VehicleView::hasFlown).forEach(view -> sorties.add(view.sortie));
    return sorties;
  }

  /** Takes up an unfinished flight, which is always of one vehicle. */
  void recall(FlightFolder flight) {
    try (StoredFlight stored = new StoredFlight(flight)) {
      alone().recall(stored);
    }
  }

  void start(List<FlightJob> jobs, Function<FlightRunner, FlightRunner.Result> flying) {
    start(
        () -> {
          FlightRunner.Result flown =
              flying.apply(new FlightRunner(this, this::isStopped, folder, jobs));
          Verdict verdict = flown.summary().verdict();
          String next =
              plan.mission().sensors().areLorawan()
                  ? " Plan the mission again to collect what is missing."
                  : " Review can plan what is still missing.";
          return new Ending(
              flown.complete() && verdict.good(),
              isUnderWay() ? verdict.headline() : "Not started",
              flown.summary().outcome() + (flown.summary().leavesWork() ? next : ""));
        });
  }

  @Override
  Json.Fields map() {
    return MapJson.plan(plan);
  }

  @Override
  String failure() {
    return isUnderWay() ? "The flight failed" : "Not started";
  }

  @Override
  void finish() {
    views.values().forEach(VehicleView::end);
  }

  @Override
  public VehicleView alone() {
    return views.values().iterator().next();
  }

  @Override
  public VehicleView of(int vehicle) {
    return requireNonNull(views.get(vehicle));
  }

  @Override
  public CompletableFuture<Boolean> askToStartAll(String question) {
    return questions.ask(question, /* start= */ true);
  }

  @Override
  public void ended(int vehicle) {
    of(vehicle).end();
  }

  @Override
  boolean isUnderWay() {
    return questions.isStarted() || views.values().stream().anyMatch(VehicleView::hasFlown);
  }

  /**
   * Of one vehicle, or of all. False if it is not ours to command: a request before the start would
   * wait for the take-off.
   */
  boolean requestReturn(Optional<Integer> vehicle) {
    if (kind != RunKind.FLY
        || !isRunning()
        || !isUnderWay()
        || vehicle.filter(number -> !views.containsKey(number)).isPresent()) {
      return false;
    }
    vehicle
        .map(number -> List.of(of(number)))
        .orElse(List.copyOf(views.values()))
        .forEach(VehicleView::requestReturn);
    return true;
  }

  @Override
  void describe(Json.Fields fields) {
    fields
        .with("plan", planName)
        .with("flown", List.copyOf(flown()))
        .withEach("vehicles", views.values(), VehicleView::describe);
  }
}
