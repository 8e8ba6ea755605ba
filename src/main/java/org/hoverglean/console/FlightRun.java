package org.hoverglean.console;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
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

/** One flight of one vehicle or a fleet, on a thread of its own. No page need be open. */
final class FlightRun implements OperatorUi {
  final String id = UUID.randomUUID().toString();
  final Plan plan;
  final Path folder;
  final PendingQuestion questions = new PendingQuestion();
  private final String planName;

  /**
   * What is not real: "all", "sensors", or nothing. A real vehicle may well fly over simulated
   * sensors.
   */
  final String simulated;

  private final Workspace workspace;
  private final FlightFeed feed;
  private final Set<Integer> flownBefore = new TreeSet<>();
  private final Map<Integer, VehicleView> views = new TreeMap<>();
  private final CompletableFuture<Json.Fields> end = new CompletableFuture<>();
  private volatile boolean stopped;

  /** It adds to the readings of the flight before, if that flew other sorties of the same plan. */
  FlightRun(
      Workspace workspace,
      String planName,
      FlightSetup setup,
      Path folder,
      Optional<FlightRun> before) {
    this.workspace = workspace;
    this.planName = planName;
    this.folder = folder;
    plan = setup.plan();
    simulated =
        setup.links().isEmpty()
            ? "all"
            : setup.radios().stream().anyMatch("sim"::equalsIgnoreCase) ? "sensors" : "";
    Optional<FlightRun> earlier =
        before.filter(
            run ->
                run.simulated.equals(simulated)
                    && Collections.disjoint(run.flown(), setup.sorties())
                    && run.isOf(plan));
    earlier.ifPresent(run -> flownBefore.addAll(run.flown()));
    feed = earlier.map(run -> run.feed.continued()).orElseGet(FlightFeed::new);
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
    new Thread(() -> run(jobs, flying), "flight").start();
  }

  private void run(List<FlightJob> jobs, Function<FlightRunner, FlightRunner.Result> flying) {
    Json.Fields result =
        Json.object("good", false)
            .with("headline", "The flight failed")
            .with("detail", "See the console's terminal.");
    try {
      FlightRunner.Result flown = flying.apply(new FlightRunner(this, () -> stopped, folder, jobs));
      Verdict verdict = flown.summary().verdict();
      result
          .with("good", flown.complete() && verdict.good())
          .with("headline", isUnderWay() ? verdict.headline() : "Not started")
          .with(
              "detail",
              flown.summary().outcome()
                  + (flown.summary().leavesWork()
                      ? " Review can plan what is still missing."
                      : ""));
    } catch (RuntimeException e) {
      result
          .with("headline", isUnderWay() ? "The flight failed" : "Not started")
          .with("detail", workspace.tidy(ErrorMessages.explain(e)));
    } finally {
      questions.close();
      views.values().forEach(VehicleView::end);
      end.complete(result.with("recorded", Files.isDirectory(folder)));
    }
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

  boolean isRunning() {
    return !end.isDone();
  }

  boolean isUnderWay() {
    return questions.isStarted() || views.values().stream().anyMatch(VehicleView::hasFlown);
  }

  /**
   * Of one vehicle, or of all. A request before the start would otherwise wait for the take-off.
   */
  void requestReturn(Optional<Integer> vehicle) {
    if (!isRunning()
        || !isUnderWay()
        || vehicle.filter(number -> !views.containsKey(number)).isPresent()) {
      throw HttpException.conflict(
          "No return was commanded: the console is not flying that vehicle.");
    }
    vehicle
        .map(number -> List.of(of(number)))
        .orElse(List.copyOf(views.values()))
        .forEach(VehicleView::requestReturn);
  }

  /**
   * Ends the recording, and sends nothing to any vehicle. Once under way, it must be meant {@code
   * aloft}.
   */
  void stop(boolean aloft) {
    if (!aloft && (isUnderWay() || questions.close())) {
      throw HttpException.conflict(
          "The flight has started. Order a return, or stop the recording.");
    }
    questions.close();
    stopped = true;
  }

  void awaitEnd() {
    end.join();
  }

  Json.Fields describe(int since) {
    // First, so that a flight that is shown as over has all its entries.
    boolean running = isRunning();
    Json.Fields fields =
        Json.object("id", id)
            .with("plan", planName)
            .with("folder", workspace.name(folder))
            .with("simulated", simulated)
            .with("stage", !running ? "ended" : isUnderWay() ? "flying" : "preparing")
            .with("flown", List.copyOf(flown()))
            .withEach("vehicles", views.values(), VehicleView::describe)
            .with("feed", feed.since(since));
    questions.describe().ifPresent(question -> fields.with("question", question));
    return running ? fields : fields.with("result", end.join());
  }
}
