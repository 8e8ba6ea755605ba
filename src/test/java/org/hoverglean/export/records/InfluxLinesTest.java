package org.hoverglean.export.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.testing.LoggedSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InfluxLinesTest {
  @TempDir Path site;
  @TempDir Path otherLaptop;

  /** By its measurement, tags and time, which is how InfluxDB knows a point. */
  private Map<String, String> points() {
    return points(site);
  }

  private static Map<String, String> points(Path folder) {
    return CommandRun.of("export", folder, "--format", "influx")
        .succeeded()
        .out()
        .lines()
        .collect(Collectors.toMap(line -> line.replaceFirst(" value=\\S*", ""), line -> line));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOlderFlightThatIsAddedLaterMovesNoPoint(boolean fetchedTwice) throws IOException {
    LoggedSite truth = new LoggedSite(site, 40).pass(3).visit("march");
    Files.move(site.resolve("march"), otherLaptop.resolve("march"));
    (fetchedTwice ? truth.fetchAgain() : truth).pass(3).visit("april");
    Map<String, String> first = points();

    LoggedSite.copy(otherLaptop.resolve("march"), site.resolve("march"));
    Map<String, String> second = points();
    assertThat(second.keySet()).containsAll(first.keySet()).hasSize(2 * truth.logged() - 1);
    assertThat(first.keySet().stream().map(second::get))
        .as("the better times")
        .anyMatch(line -> line.matches(".*time_correction_s=-?[1-9].*"));

    truth.pass(3).visit("may");
    assertThat(points().keySet()).containsAll(second.keySet()).hasSize(2 * truth.logged() - 1);
  }

  @Test
  void aFolderAndItsFlightsSubfolderShareTheOrderOfExport() throws IOException {
    Path flights = site.resolve("flights");
    LoggedSite truth = new LoggedSite(flights, 40).pass(3).visit("march");
    Files.move(flights.resolve("march"), otherLaptop.resolve("march"));
    truth.fetchAgain().pass(3).visit("april");
    Map<String, String> first = points(flights);
    LoggedSite.copy(otherLaptop.resolve("march"), flights.resolve("march"));

    assertThat(points(site).keySet()).containsAll(first.keySet());
  }
}
