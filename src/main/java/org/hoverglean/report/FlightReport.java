package org.hoverglean.report;

import java.nio.file.Path;
import java.util.List;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.MissionCalibration;
import org.hoverglean.export.FlightExports;
import org.hoverglean.export.MapExports;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.store.StoredFlight;

/** The report of some flights that belong together: the page, the exports and the next mission. */
public record FlightReport(FlightSummary summary, MissionCalibration calibration) {

  /**
   * Writes it into a folder, which may be a flight's own.
   *
   * @param paths each a flight's folder, one that holds some, or an onboard log of one of them;
   *     earlier flights that they went on from are joined too
   */
  public static FlightReport of(List<Path> paths, Path folder) {
    RelatedFlights flights = new RelatedFlights(paths);
    FlightSummary summary = FlightSummary.read(flights);
    // The readings go first, so that nothing later can keep them from the user.
    TextFiles.write(
        folder.resolve(FlightFolder.READINGS_CSV),
        out -> {
          for (int i = 0; i < flights.members().size(); i++) {
            try (StoredFlight stored = new StoredFlight(flights.members().get(i).folder())) {
              stored.writeReadingsCsv(out, i + 1);
            }
          }
        });
    FlightReport report = new FlightReport(summary.mapped(), MissionCalibration.of(summary));
    FlightExports.write(summary, folder);
    report.summary.map().ifPresent(map -> MapExports.writeRaster(map, folder));
    if (!report.calibration.isEmpty()) {
      boolean simulated =
          summary.flights().stream()
              .anyMatch(flight -> flight.facts().containsKey(FlightFact.SIMULATED));
      FlightExports.write(report.calibration, simulated, folder);
    }
    TextFiles.write(
        folder.resolve(FlightFolder.REPORT),
        ReportPage.render(
            report,
            RecordsSection.of(
                flights.members().stream().map(RelatedFlights.Member::folder).toList(), summary)));
    return report;
  }

  public static FlightSummary write(List<Path> paths, Path folder) {
    return of(paths, folder).summary();
  }
}
