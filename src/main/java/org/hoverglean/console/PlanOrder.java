package org.hoverglean.console;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.planner.PlanningMethod;

/**
 * What the console asks of its {@link PlanProcess}: a mission's plan, or one for what flights have
 * left undone.
 *
 * @param folder where the plan goes
 * @param hovers 0 for the best number
 * @param at when it will be flown, by default now
 */
record PlanOrder(
    Path folder,
    Optional<EditedMission> mission,
    PlanningMethod method,
    int hovers,
    Optional<Instant> at,
    List<Path> flights) {
  private static final int FIXED_WORDS = 7;

  static PlanOrder resuming(Path folder, List<Path> flights) {
    return new PlanOrder(
        folder, Optional.empty(), PlanningMethod.BEST, 0, Optional.empty(), flights);
  }

  /** On one line. */
  String write() {
    return Stream.concat(
            Stream.of(
                folder,
                method,
                hovers,
                at.map(Instant::toString).orElse(""),
                mission.map(edited -> edited.text().file().toString()).orElse(""),
                mission.map(edited -> edited.text().text()).orElse(""),
                mission.map(EditedMission::draft).orElse("")),
            flights.stream())
        .map(word -> PlanProcess.encode(word.toString()))
        .collect(Collectors.joining(" "));
  }

  static PlanOrder read(String line, Workspace workspace) {
    List<String> words = Stream.of(line.split(" ", -1)).map(PlanProcess::decode).toList();
    return new PlanOrder(
        Path.of(words.get(0)),
        Optional.of(words.get(4))
            .filter(file -> !file.isEmpty())
            .map(
                file ->
                    new EditedMission(
                        new MissionText(words.get(5), Path.of(file), workspace::vet),
                        words.get(6))),
        PlanningMethod.named(words.get(1)),
        Integer.parseInt(words.get(2)),
        Optional.of(words.get(3)).filter(time -> !time.isEmpty()).map(Instant::parse),
        words.stream().skip(FIXED_WORDS).map(Path::of).toList());
  }
}
