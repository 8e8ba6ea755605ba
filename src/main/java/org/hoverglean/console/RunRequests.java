package org.hoverglean.console;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.job.DrainJob;
import org.hoverglean.job.FlightJob;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.job.ListenJob;
import org.hoverglean.job.RadioAddress;
import org.hoverglean.job.SiteVisit;
import org.hoverglean.job.VehicleConnector;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.sim.vehicle.SimRunner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;

/**
 * Makes a flight, a listening or a download from a page's request, and starts it. All that it names
 * must be in the working folder.
 */
final class RunRequests {
  /** The simulated sensors are the same on every flight, as real ones would be. */
  private static final long SEED = 1;

  private final Workspace workspace;
  private final ConsoleServer.LinkSources links;

  RunRequests(Workspace workspace, ConsoleServer.LinkSources links) {
    this.workspace = workspace;
    this.links = links;
  }

  VehicleConnector connector(boolean watching, Optional<LinkAddress> forward) {
    return VehicleConnector.of(Optional.empty(), watching, links.signing(), forward);
  }

  /** Connects, uploads and checks. Only the answer to its question starts anything. */
  FlightRun fly(Request request, Optional<FlightRun> before) {
    List<String> named = request.all("link");
    List<String> radios = request.all("radio");
    boolean watch = request.flag("watch");
    if (watch && named.isEmpty()) {
      throw new BadInputException(
          "Watching needs a link to a vehicle that another program can start.",
          "Choose a link. To practise, run hoverglean sim and choose its link.");
    }
    if (request.flag("sim")
        ? !named.isEmpty() || !radios.isEmpty()
        : named.isEmpty() || radios.isEmpty()) {
      throw new BadInputException(
          "A flight needs one kind of vehicle.",
          "Give a link and a radio, or choose the simulator.");
    }

    FlightSetup setup =
        new FlightSetup(
            workspace.plan(request.get("plan")),
            request.numbers("sortie", "A sortie", 1, Integer.MAX_VALUE),
            named,
            request.numbersOrBlanks("system", "A system id", 1, 255),
            radios);
    Path folder = request.find("folder").map(workspace::folder).orElseGet(this::newFolder);
    Optional<LinkAddress> forward = request.find("forward").map(LinkAddress::parseDestination);
    FlightJob.Mode flying =
        request.flag("keepFence") ? FlightJob.Mode.FLY_KEEPING_FENCE : FlightJob.Mode.FLY;
    List<FlightJob> jobs =
        setup.jobs(
            folder,
            connector(watch, forward),
            SEED,
            HoverTolerance.DEFAULT,
            watch ? FlightJob.Mode.WATCH : flying,
            visit(
                setup.plan().mission(),
                workspace.resolve(request.get("plan")),
                folder,
                request,
                radios.stream().allMatch("sim"::equalsIgnoreCase)));
    Stream.of(
            named.stream().map(LinkAddress::parse),
            forward.stream(),
            jobs.stream().flatMap(job -> job.radio().flatMap(RadioAddress::link).stream()))
        .flatMap(Function.identity())
        .forEach(RunRequests::requireNoFile);
    jobs.stream().map(FlightJob::folder).forEach(own -> workspace.flight(own.toString()));
    SimVehicle.Firmware kind =
        request.all("autopilot").contains("ardupilot")
            ? SimVehicle.Firmware.ARDUPILOT
            : SimVehicle.Firmware.PX4;
    int speed = request.number("speed", "The speed", 1, (int) SimRunner.MAX_SPEED).orElse(1);
    FlightRun run =
        new FlightRun(
            workspace,
            watch ? ConsoleRun.RunKind.WATCH : ConsoleRun.RunKind.FLY,
            request.get("plan"),
            setup,
            folder,
            before);
    List<LinkAddress> addresses = setup.addresses(jobs.get(0).connector(), run.alone());
    if (FlightFolder.isAt(folder)) {
      run.recall(new FlightFolder(folder));
    }
    run.start(
        jobs,
        flights ->
            addresses.isEmpty() ? flights.runSimulated(kind, speed) : flights.runOn(addresses));
    return run;
  }

  MissionFile mission(Request request) {
    return MissionText.read(workspace.resolve(request.get("mission")), workspace::vet).parse();
  }

  GroundRun listen(Request request) {
    Optional<RadioAddress> radio = ListenJob.radioNamed(request.get("radio"));
    radio.flatMap(RadioAddress::link).ifPresent(RunRequests::requireNoFile);
    OptionalDouble seconds = ListenJob.duration(request.find("for"));
    MissionFile file = mission(request);
    Path folder = newFolder();
    SiteVisit visit =
        visit(
            file.mission(),
            workspace.resolve(request.get("mission")),
            folder,
            request,
            radio.isEmpty());
    GroundRun run =
        new GroundRun(
            workspace, ConsoleRun.RunKind.LISTEN, file.mission(), folder, radio.isEmpty());
    file.notes().forEach(run::tell);
    run.listen(
        new ListenJob(
            file.mission(), radio, SEED, seconds, visit.preparing(request.flag("prepare"))));
    return run;
  }

  GroundRun drain(Request request) {
    Path folder = workspace.flight(request.get("flight"));
    RadioAddress radio = RadioAddress.parse(request.get("radio"), DrainJob.RADIOS);
    Optional<String> link = request.find("link");
    Stream.concat(radio.link().stream(), link.map(LinkAddress::parse).stream())
        .forEach(RunRequests::requireNoFile);
    VehicleConnector connector =
        FlightSetup.connectors(
                connector(/* watching= */ true, Optional.empty()),
                link.stream().toList(),
                request.numbersOrBlanks("system", "A system id", 1, 255),
                List.of(1))
            .get(0);
    DrainJob job = new DrainJob(folder, radio, link, connector, links.keys());
    Mission mission = workspace.plan(folder.toString()).mission();
    vet(
        mission,
        SiteVisit.of(
            mission, folder, folder, keysFor(mission), Optional.empty(), /* simulated= */ false),
        /* simulated= */ false);
    GroundRun run =
        new GroundRun(workspace, ConsoleRun.RunKind.DRAIN, mission, folder, /* simulated= */ false);
    if (request.flag("discard")) {
      run.discard(job);
    } else {
      run.download(job);
    }
    return run;
  }

  private Path newFolder() {
    return workspace.folder(FlightRunner.newFolder(workspace.root).toString());
  }

  private Optional<Path> keysFor(Mission mission) {
    return links.keys().filter(unused -> mission.sensors().needKey());
  }

  private SiteVisit visit(
      Mission mission, Path source, Path folder, Request request, boolean simulated) {
    SiteVisit visit =
        SiteVisit.of(mission, source, folder, keysFor(mission), request.find("later"), simulated);
    vet(mission, visit, simulated);
    return visit;
  }

  /** A run reads these itself, later: the site's earlier flights, the codecs and the keys. */
  private void vet(Mission mission, SiteVisit visit, boolean simulated) {
    if (mission.sensors().records().isPresent()) {
      workspace.vet(visit.site());
      Site.flightsIn(visit.site()).forEach(flight -> workspace.vet(flight.path()));
    }
    mission.sensors().register().stream()
        .flatMap(sensor -> sensor.device().stream())
        .filter(device -> device.builtIn().isEmpty() && !device.model().isEmpty())
        .map(LorawanDevice::model)
        .distinct()
        .map(Path::of)
        .forEach(workspace::vet);
    if (!simulated && mission.sensors().needKey() && visit.keys().isEmpty()) {
      Path keys = visit.keyFile(mission);
      try {
        workspace.vet(keys);
      } catch (BadInputException e) {
        throw new BadInputException(
            "The sensors' keys are outside the console's folder.",
            "Copy them in, or start it as hoverglean console --keys FILE.");
      }
    }
  }

  /** A link's name must not be a way to open a file. */
  private static void requireNoFile(LinkAddress address) {
    if (address.kind() == LinkAddress.Kind.SERIAL && new File(address.target()).isFile()) {
      throw new BadInputException(
          Text.quote(address.target()) + " is a file, not a serial port.",
          "Choose a port from the list.");
    }
  }
}
