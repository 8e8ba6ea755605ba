package org.hoverglean.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.site.Site;

/** The report of a folder that was made by listening with no vehicle. */
public final class ListeningReport {

  private ListeningReport() {}

  /** Writes the page and the readings into the folder. */
  public static void write(FlightFolder folder) {
    try (StoredFlight stored = new StoredFlight(folder);
        Site site = Site.ofFlights(List.of(folder))) {
      TextFiles.write(
          folder.path().resolve(FlightFolder.READINGS_CSV), out -> stored.writeReadingsCsv(out, 1));
      List<SensorStatus> sensors =
          site.sensors().map(sensor -> SensorStatus.of(site, sensor)).toList();
      long heard = sensors.stream().filter(sensor -> sensor.last().isPresent()).count();
      Map<FlightFact, String> facts = stored.facts();
      Map<String, String> slots = new HashMap<>();
      slots.put("title", Html.escape(ReportPage.day(facts.getOrDefault(FlightFact.STARTED, ""))));
      slots.put(
          "simulated",
          Html.each(
              Stream.ofNullable(facts.get(FlightFact.SIMULATED)).toList(),
              "<p class=\"simulated\">Simulated: ",
              "</p>"));
      slots.put("tone", heard > 0 ? "good" : "short");
      slots.put("headline", Text.count(heard, "sensor") + " heard");
      slots.put(
          "detail",
          Html.escape(facts.getOrDefault(FlightFact.OUTCOME, "The recording was cut off.")));
      slots.put(
          "body",
          SensorStatusTable.of(sensors, stored.lastSequences().keySet())
              + (stored.logs().count() > 0 ? RecordsSection.of(site, sensors) : "")
              + ReportPage.log(stored.events()));
      TextFiles.write(
          folder.path().resolve(FlightFolder.REPORT), Html.page("listening.html", slots));
    }
  }
}
