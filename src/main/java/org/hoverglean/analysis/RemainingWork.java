package org.hoverglean.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.store.RelatedFlights;

/** What some flights have left undone of their mission. */
public final class RemainingWork {
  private final List<RelatedFlights.Member> members;
  private final List<FlightSummary> flights;
  private final List<String> skipped;

  private RemainingWork(RelatedFlights set) {
    members = set.members();
    skipped = SkippedFolders.warnings(set);
    flights = SummaryReader.readEach(set);
  }

  /** Each path is a flight's folder, or holds some. */
  public static RemainingWork of(List<Path> paths) {
    RelatedFlights set = new RelatedFlights(paths);
    if (!set.missing().isEmpty()) {
      throw new BadInputException(
          "The earlier flight " + Text.printable(set.missing().get(0)) + " is no longer there.",
          "Put its folder back, or beside the later flight's.");
    }
    return new RemainingWork(set);
  }

  public List<String> cautions() {
    return Stream.concat(
            skipped.stream(),
            IntStream.range(0, flights.size())
                .filter(i -> flights.get(i).flights().get(0).isUnfinished())
                .mapToObj(
                    i ->
                        "The landing of "
                            + members.get(i).folder().path()
                            + " was not recorded. If a bridge still has readings from that flight,"
                            + " first download them with hoverglean drain."))
        .toList();
  }

  /** Empty if the goal needs nothing more. */
  public Optional<Plan> plan() {
    FlightSummary all = SummaryReader.join(flights, List.of(), List.of());
    PlanProgress progress = all.progress();
    Plan first = flights.get(0).plan();
    BiFunction<Hover, Long, Hover> withSlots =
        (hover, slots) ->
            hover.withSlots(first.mission().radio(), first.acknowledged(), (double) slots);
    List<Hover> left =
        first.hovers().stream()
            .filter(hover -> !progress.hasListenedInFull(hover))
            .map(
                hover ->
                    hover.isStretch()
                        // Over terrain, only the whole leg is known to keep to the limits.
                        ? (first.mission().terrain().isPresent()
                            ? hover
                            : progress.gapsOf(hover).remainder())
                        : withSlots.apply(hover, hover.slots() - progress.slotsAt(hover)))
            .toList();
    List<String> folders = new ArrayList<>();
    List<List<Hover>> flown = new ArrayList<>();
    for (int i = 0; i < flights.size(); i++) {
      folders.add(members.get(i).folder().path().toAbsolutePath().normalize().toString());
      flown.add(
          flights.get(i).hovers().stream()
              .filter(hover -> hover.slots() > 0)
              .flatMap(
                  hover ->
                      hover.planned().isStretch()
                          ? hover.epochs().stream()
                              .filter(epoch -> epoch.slots() > 0)
                              .map(epoch -> withSlots.apply(hover.partOf(epoch), epoch.slots()))
                          : Stream.of(withSlots.apply(hover.planned(), hover.slots())))
              .toList());
    }
    return Planner.resume(
        first,
        new EarlierFlights(
            folders,
            flown,
            all.readings(),
            (int) all.sensorsHeard(),
            first.mission().sensors().register().stream()
                .map(Sensors.Placed::id)
                .filter(all.sensors()::contains)
                .toList()),
        left);
  }
}
