package org.hoverglean.flight.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.mavlink.vehicle.StoppedException;
import org.hoverglean.report.FlightReport;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FlightRig;

/** One seeded flight, and an operator who runs hoverglean on its folder until the work is done. */
final class CampaignFlight {
  private static final int MOST_RUNS = 25;

  /** The link's delay, and a round that outlasts the motors. */
  private static final double DATING_SECONDS = 6;

  private enum Command {
    FLY,
    WATCH,
    DRAIN
  }

  private final CampaignSetup scene;
  private final Path parent;
  private final Path folder;
  private final FaultCounts tally;
  private final boolean thorough;
  private final SplittableRandom random;
  private CampaignWorld world;
  private TrueProgress voyage;
  private int runs;
  private FlightOutcome outcome;
  private boolean drained;

  /** A report costs as much as the flight, so unless {@code thorough} only the last is written. */
  CampaignFlight(CampaignSetup scene, Path parent, FaultCounts tally, boolean thorough) {
    this.thorough = thorough;
    this.scene = scene;
    this.parent = parent;
    this.tally = tally;
    folder = parent.resolve("flight");
    random = new SplittableRandom(scene.seed()).split();
  }

  void run() throws Exception {
    try (CampaignWorld made = new CampaignWorld(scene, folder, tally)) {
      world = made;
      voyage = world.voyage;
      try {
        flyToTheEnd();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "%s%nRerun it with %s. %s%n%s"
                .formatted(e, scene.rerun(), scene, String.join("\n", world.story)),
            e);
      }
    }
  }

  /** The sensors' draws follow the flight's id, which the first run would pick at random. */
  private void claimFolder() {
    try (FlightRecorder record = rig(LogAccess.simulated()).openRecord()) {
      record.set(FlightFact.SORTIE, Integer.toString(scene.sortie()));
      record.set(FlightFact.CURSOR, random.nextInt(1, Integer.MAX_VALUE) + " 0 0");
    }
  }

  private FlightRig rig(LogAccess site) {
    FlightRig rig = new FlightRig(world.port, world.plan, scene.sortie(), parent, site);
    rig.clock = Clock.fixed(scene.start(), ZoneOffset.UTC);
    return rig;
  }

  private void flyToTheEnd() throws IOException, SQLException {
    claimFolder();
    FaultInjector saboteur = new FaultInjector(world, random.split());
    scene
        .visit()
        .ifPresent(
            visit -> {
              if (visit.calm()) {
                saboteur.callTruce();
              } else {
                saboteur.aimAtDrains();
              }
            });
    while (!isDone()) {
      assertThat(++runs).as("runs on one folder").isLessThan(MOST_RUNS);
      runOnce(nextCommand());
      if (scene.visit().isEmpty()) {
        world.readings.assertNoneLostOrDoubled();
      }
      if (scene.visit().isEmpty() ? thorough || isDone() : thorough && isDone()) {
        assertReport();
      }
      if (has("closed") && !voyage.hasFlown()) {
        // The start came to nothing, so the operator tries again in another folder.
        Files.move(folder, parent.resolve("unflown-" + runs));
        claimFolder();
      }
      world.idle(random.nextInt(6) == 0 ? random.nextDouble(150) : random.nextDouble(1, 10));
    }
    saboteur.callTruce();
    world.idle(15);
    while (world.link.sim.isArmed()) {
      world.idle(1);
    }
    if (scene.visit().isPresent()) {
      tally.count("restarts of sensors between visits", VisitFaults.of(world).leaveSite());
    } else {
      world.sound();
      assertReadings();
      countReadings();
    }
    assertTheRoute();
    count();
    countOrders();
  }

  private boolean has(String fact) {
    return !DatabaseRows.texts(folder, "SELECT value FROM flight WHERE key = '" + fact + "'")
        .isEmpty();
  }

  /** A flight of the pilot's own, which no run saw, leaves its folder open. */
  private boolean isDone() {
    return has("closed")
        || (voyage.isOver() && !has("under_way") && (drained || !world.hasBridge()));
  }

  private Command nextCommand() {
    if (voyage.hasFlown() && !has("under_way")) {
      return voyage.isOver() ? Command.DRAIN : Command.WATCH;
    }
    boolean mayDrain = world.hasBridge() && voyage.hasFlown() && !drained;
    return mayDrain && random.nextInt(3) == 0 ? Command.DRAIN : Command.FLY;
  }

  private void runOnce(Command command) throws IOException {
    ProcessRun life = new ProcessRun(folder, parent.resolve(".run-" + runs), world.link::now);
    FlightRig rig = rig(scene.visit().map(CampaignVisit::access).orElseGet(LogAccess::simulated));
    InstantSource time =
        () -> {
          life.pass(ProcessRun.Call.BEFORE_STORING);
          return scene.start().plusMillis(Math.round(1000 * world.link.now()));
        };
    rig.clock = time.withZone(ZoneOffset.UTC);
    rig.operator.answers = question -> answer(rig, question);
    world.commands.beginRun(command == Command.FLY && !voyage.hasFlown());
    world.note("run " + runs + ": " + command);
    world.begin(rig, life);
    String end;
    try {
      end = perform(command, rig);
    } catch (FailureException | BadInputException | StoppedException e) {
      CampaignWorld.assertIsPlain(e.getMessage());
      assertThat(e.getMessage()).as("a whole sentence").matches("(?s)[A-Z].*\\.");
      world.note(e.getMessage());
      end = "a clear error";
      tally.count(
          "runs that a full disk ended", e.getMessage().contains("Free some space") ? 1 : 0);
    } catch (ProcessRun.Killed e) {
      life.bury();
      world.readings.killed();
      end = "a kill";
    } finally {
      world.end();
    }
    FullDisk.free(folder);
    world.note("ends in " + end);
    tally.count("runs that ended in " + end, 1);
    if (has("closed")) {
      assertThat(world.link.now() - voyage.armedSince)
          .as("seconds for which the vehicle has been armed, as its folder is closed")
          .isLessThan(3);
    }
  }

  private String perform(Command command, FlightRig rig) {
    if (command == Command.DRAIN) {
      boolean over = voyage.isOver();
      try {
        rig.drain();
      } catch (FailureException e) {
        drained = over && e.getMessage().contains("has nothing from that flight");
        throw e;
      }
      drained = over && rig.operator.told.stream().noneMatch(line -> line.contains("again"));
      return "a drain";
    }
    if (command == Command.WATCH) {
      // A watch that has missed the flight waits without limit, as it should.
      world.link.when(voyage::isOver, () -> world.link.after(300, () -> rig.stop = true));
    }
    double delay = random.nextInt(5) == 0 ? random.nextDouble(20) : 0;
    outcome =
        rig.run(command == Command.WATCH ? Flight::watch : flight -> flight.fly(false, delay));
    if (world.sawFall) {
      assertThat(outcome)
          .as("the outcome of a fall")
          .isNotIn(FlightOutcome.COMPLETE, FlightOutcome.INCOMPLETE);
    }
    return outcome.toString();
  }

  /** The operator takes a while, and now and then says no. */
  private CompletableFuture<Boolean> answer(FlightRig rig, String question) {
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    boolean yes = random.nextInt(15) > 0;
    int run = runs;
    world.link.after(
        random.nextDouble(5),
        () -> {
          if (run == runs && !rig.stop) {
            world.note(question + (yes ? " Yes." : " No."));
            if (yes && question.contains("take off")) {
              world.commands.giveWord();
            }
            answer.complete(yes);
          }
        });
    return answer;
  }

  private void assertReport() throws IOException {
    Path out = Files.createDirectories(parent.resolve("report"));
    if (scene.visit().isPresent()) {
      FlightReport.write(List.of(folder), out);
      assertThat(out.resolve("report.html")).isNotEmptyFile();
      return;
    }
    List<String> stored = world.readings.stored();
    assertThat(FlightReport.write(List.of(folder), out).readings())
        .as("the report's readings")
        .isEqualTo(stored.stream().distinct().count());
    assertThat(Files.readAllLines(out.resolve("readings.csv"))).hasSize(1 + stored.size());
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  private void assertReadings() throws SQLException {
    DatabaseRows.uplinks(folder);
    world.readings.assertNoneLostOrDoubled();
    assertThat(world.readings.leftOnBridge()).as("readings left on the bridge").isZero();
    if (world.readings.lostWithBridge() > 0) {
      assertThat(world.story)
          .as("a loss is told")
          .anyMatch(line -> line.contains("lost the readings"));
    }
    if (world.hasBridge()) {
      assertReadingsAreDatedInFlight();
    }
  }

  private void assertTheRoute() {
    boolean whole = voyage.hasFlown() && !voyage.diverted;
    List<Integer> needed =
        IntStream.range(0, world.sortie.hovers().size())
            .filter(hover -> !world.commands.isNeedless(world.sortie.hovers().get(hover)))
            .boxed()
            .toList();
    if (whole || outcome == FlightOutcome.COMPLETE) {
      assertThat(voyage.visited).as("hovers flown to").containsAll(needed);
    }
    if (whole && scene.wiring() == CampaignSetup.Wiring.TUNNEL && world.bridgeResets == 0) {
      assertThat(DatabaseRows.texts(folder, "SELECT DISTINCT hover FROM epochs"))
          .as("hovers that the bridge served")
          .containsAll(needed.stream().map(hover -> String.valueOf(hover + 1)).toList());
    }
    if (outcome == FlightOutcome.DISARMED_ALOFT) {
      assertThat(voyage.fellM).as("the height that it is said to have fallen from").isPositive();
    }
  }

  private void assertReadingsAreDatedInFlight() {
    assertThat(DatabaseRows.texts(folder, "SELECT time FROM readings"))
        .map(time -> (Instant.parse(time).toEpochMilli() - scene.start().toEpochMilli()) / 1e3)
        .filteredOn(at -> at < voyage.tookOffAt || at > voyage.lastArmedAt + DATING_SECONDS)
        .as("times of readings outside the flight")
        .isEmpty();
  }

  private void count() {
    tally.count("flights", 1);
    tally.count("flights that took off", voyage.hasFlown() ? 1 : 0);
    tally.count("flights that fell", voyage.fellM > 0 ? 1 : 0);
  }

  private void countReadings() {
    tally.count("uplinks stored", world.readings.stored().size());
    tally.count("uplinks known lost with a bridge", world.readings.lostWithBridge());
    tally.count("confirmations", world.readings.confirmations);
    tally.count("acknowledgements", world.readings.acknowledgements);
  }

  private void countOrders() {
    tally.count("holds cut short", world.commands.earlyLeaves);
    tally.count(world.sortie.moving() ? "skips in motion" : "skips", world.commands.skips);
    tally.count("hurries", world.commands.hurries);
    tally.count("returns obeyed", world.commands.returns);
    tally.count("failsafes", world.commands.failsafes);
  }
}
