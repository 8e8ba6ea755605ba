package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.job.FlightJob;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.job.RadioAddress;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.plan.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fly",
    sortOptions = false,
    description = {
      "Upload a plan, check the vehicle, take off after you confirm, and collect from the sensors.",
      "In flight, r and Enter commands a return (r 2 for vehicle 2 alone). Ctrl-C finishes the"
          + " recording, and does not affect the flight."
    })
final class FlyCommand extends Subcommand {
  @Mixin private SortieOptions sortie = new SortieOptions();
  @Mixin private LinkOptions link = new LinkOptions();

  @Option(names = "--keep-fence", description = "Leave the vehicle's fence as it is.")
  private boolean keepFence;

  @Option(
      names = "--radio",
      paramLabel = "RADIO",
      description =
          "tunnel (the bridge, through the autopilot), the bridge's serial port,"
              + " semtech://HOST:1700, or sim (simulated sensors). A fleet takes tunnel or sim for"
              + " all, or one for each.")
  private List<String> radios = new ArrayList<>();

  @Option(names = "--sim", description = "Simulate the vehicle and the sensors.")
  private boolean sim;

  @Mixin private SimOptions simulation = new SimOptions();
  @Mixin private VisitOptions site = new VisitOptions();

  @Option(
      names = "--yes",
      description = "Arm and take off, and replace a different fence, without asking.")
  private boolean yes;

  @Option(
      names = "--watch",
      description =
          "Upload and command nothing: collect during a mission that someone else starts.")
  private boolean watch;

  @Option(
      names = "--forward",
      paramLabel = "LINK",
      arity = "0..1",
      fallbackValue = "udpout://127.0.0.1:14550",
      description =
          "Pass the link on to another ground station (default: ${FALLBACK-VALUE}, where"
              + " QGroundControl listens).")
  private @Nullable String forward;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "A new folder for the flight, or that of an unfinished one to continue recording"
              + " (default: flights/DATE-TIME).")
  private @Nullable Path out;

  @Option(
      names = "--arrive-distance",
      paramLabel = "M",
      description =
          "Listening starts within this many metres of a hover (default: ${DEFAULT-VALUE}),")
  private double arriveDistance = HoverTolerance.DEFAULT.radiusM();

  @Option(
      names = "--arrive-height",
      paramLabel = "M",
      description = "this many metres in height (default: ${DEFAULT-VALUE}),")
  private double arriveHeight = HoverTolerance.DEFAULT.heightM();

  @Option(
      names = "--arrive-speed",
      paramLabel = "M/S",
      description = "and below this speed (default: ${DEFAULT-VALUE}).")
  private double arriveSpeed = HoverTolerance.DEFAULT.speed();

  @Option(
      names = "--leave-distance",
      paramLabel = "M",
      description = "Listening stops beyond this many metres (default: ${DEFAULT-VALUE}).")
  private double leaveDistance = HoverTolerance.DEFAULT.leaveM();

  @Override
  public Integer call() {
    checkOptions();
    double speed = simulation.speed();
    Plan plan = sortie.read();
    FlightSetup setup = new FlightSetup(plan, sortie.numbers, link.links, link.systems(), radios);
    List<Integer> numbers = setup.sorties();
    Path folder = out != null ? out : FlightRunner.newFolder(Path.of(""));
    FlightJob.Mode flying = keepFence ? FlightJob.Mode.FLY_KEEPING_FENCE : FlightJob.Mode.FLY;
    List<FlightJob> jobs =
        setup.jobs(
            folder,
            link.ours(
                terminal(), Optional.ofNullable(forward).map(LinkAddress::parseDestination), watch),
            simulation.seed(setup),
            new HoverTolerance(arriveDistance, arriveHeight, arriveSpeed, leaveDistance),
            watch ? FlightJob.Mode.WATCH : flying,
            site.visit(
                plan.mission(),
                sortie.file(),
                folder,
                radios.stream().allMatch("sim"::equalsIgnoreCase)));
    TerminalOperator operator = new TerminalOperator(terminal(), yes);
    List<LinkAddress> addresses = setup.addresses(jobs.get(0).connector(), operator);
    if (plan.sorties().size() > numbers.size()) {
      operator.tell(
          format(
              "The plan has %d sorties, and this flies %s. --sortie chooses others.",
              plan.sorties().size(),
              numbers.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
    FlightRunner flights = new FlightRunner(operator, stopSignal().listen(), folder, jobs);
    return operator.fly(
        () -> sim ? flights.runSimulated(simulation.autopilot, speed) : flights.runOn(addresses));
  }

  private void checkOptions() {
    if (sim != link.links.isEmpty()) {
      throw new BadInputException(
          "fly needs one vehicle, real or simulated.",
          "Give either --link LINK --radio RADIO, or --sim.");
    }
    if (radios.isEmpty() && !sim) {
      throw new BadInputException("--link needs --radio.", "Give " + RadioAddress.CHOICES + ".");
    }
    if (sim && !radios.stream().allMatch("sim"::equalsIgnoreCase)) {
      throw new BadInputException(
          "--sim simulates the radio too.",
          "For a real radio under a simulated vehicle, run hoverglean sim, and give its --link"
              + " here.");
    }
    if (yes && watch) {
      throw new BadInputException(
          "--yes starts a flight, and --watch never does.", "Give one of them.");
    }
    if (sim && watch && forward == null) {
      throw new BadInputException(
          "Nobody could start the simulated vehicle.",
          "Add --forward for another ground station, or leave out --watch.");
    }
  }
}
