package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.RemainingWork;
import org.hoverglean.analysis.site.SiteBacklogs;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.PlanJob;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanWatcher;
import org.hoverglean.store.site.Site;
import org.slf4j.LoggerFactory;

/**
 * Plans in a process of its own. So a cancel stops the work at once wherever it stands, and a plan
 * that fills the heap cannot pause or end a flight's recording. It stays for the next plan, since a
 * Java that has just started is several times slower.
 *
 * <p>Standard input brings a {@link PlanOrder} to a line, and its end is the order to stop; that
 * also comes when the console dies. Standard output has a {@link LineKind} to a line.
 */
final class PlanProcess implements PlanWatcher {
  /** How a line begins. Its text follows in Base64. An order ends with REFUSED or WRITTEN. */
  enum LineKind {
    WARM,
    STEP,
    NOTE,
    DRAFT,
    REFUSED,
    WRITTEN
  }

  /** Held while the files are written, so that a cancel leaves the old plan or the new one. */
  private static final Object WRITING = new Object();

  private final Workspace workspace;
  private final PlanOrder order;

  private PlanProcess(Workspace workspace, PlanOrder order) {
    this.workspace = workspace;
    this.order = order;
  }

  static String encode(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  static String decode(String line) {
    return new String(Base64.getDecoder().decode(line), UTF_8);
  }

  /** Its working folder is the first line. */
  public static void main(String[] unused) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          say(LineKind.REFUSED, ErrorMessages.explain(error));
          System.exit(1);
        });
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Workspace workspace = new Workspace(Path.of(decode(requireNonNull(in.readLine()))));
    PlannerWarmUp warmUp = new PlannerWarmUp();
    new Thread(() -> warm(warmUp), "warm-up").start();
    for (String line; (line = in.readLine()) != null; ) {
      warmUp.stop();
      new Thread(new PlanProcess(workspace, PlanOrder.read(line, workspace))::work, "planner")
          .start();
    }
    synchronized (WRITING) {
      System.exit(0);
    }
  }

  private static void warm(PlannerWarmUp warmUp) {
    try {
      warmUp.run();
    } catch (RuntimeException e) {
      // It is stopped so too. Nothing that goes wrong in it may end a real plan.
      LoggerFactory.getLogger(PlanProcess.class).debug("The warm-up ended early", e);
    }
    say(LineKind.WARM, "");
  }

  private void work() {
    try {
      Plan plan = order.mission().map(this::plan).orElseGet(this::resume);
      step("Writing the plan's files.");
      Supplier<List<String>> files = PlanJob.prepareFiles(plan, order.folder());
      synchronized (WRITING) {
        say(LineKind.WRITTEN, String.join(", ", files.get()));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      say(LineKind.REFUSED, ErrorMessages.explain(e));
    }
    // An idle Java collects nothing, and would keep a large plan's memory from a flight.
    System.gc();
  }

  private Plan plan(EditedMission edited) {
    MissionFile file = edited.whole().parse();
    Mission mission = file.mission();
    Optional<Path> site =
        PlanJob.usesHistory(mission)
            ? PlanJob.usualSite(edited.text().file(), workspace.root)
            : Optional.empty();
    if (site.isPresent()) {
      step("Reading the site's earlier flights.");
      SiteFolder folder =
          new SiteFolder(
              workspace, workspace.resolve(site.get().toString()), Site.FlightKind.USUAL);
      SiteBacklogs backlogs =
          PlanJob.withHistory(
              mission,
              folder.path(),
              () ->
                  folder.open(
                      folder.search(),
                      (done, total) ->
                          step(format("Reading the site's flights: %d of %d.", done, total))),
              order.at(),
              warning -> say(LineKind.NOTE, "Warning: " + warning));
      say(LineKind.NOTE, backlogs.note());
      mission = backlogs.mission();
    } else if (order.at().isPresent() && PlanJob.usesHistory(mission)) {
      say(LineKind.NOTE, "The take-off time changes nothing, since no earlier flights were found.");
    }
    return PlanJob.plan(
        file,
        mission,
        order.method(),
        order.hovers() == 0 ? OptionalInt.empty() : OptionalInt.of(order.hovers()),
        this);
  }

  private Plan resume() {
    step("Working out what the goal still needs.");
    return RemainingWork.of(order.flights())
        .plan()
        .orElseThrow(
            () ->
                new BadInputException("The goal needs nothing more.", "There is no plan to make."));
  }

  @Override
  public void step(String step) {
    say(LineKind.STEP, step);
  }

  @Override
  public void draft(Supplier<Optional<Plan>> draft) {
    draft.get().ifPresent(plan -> say(LineKind.DRAFT, Json.compact(MapJson.draft(plan))));
  }

  private static void say(LineKind news, String text) {
    System.out.println(news + " " + encode(text));
  }
}
