package org.hoverglean.testing;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;

/**
 * Writes the flights of a meadow whose soil dries and is rained on, with each kind of sensor and of
 * trouble.
 */
public final class ProbeSite {
  public static final String MOISTURE = "soil_moisture (%)";
  public static final String HOSTILE = "<i>Well</i> \"&amp;\" <img src=x>";
  public static final int LOGGERS = 20;
  public static final int VISITS = 3;

  /** Of each logger on each visit: two weeks. */
  public static final int RECORDS = 1008;

  /** This logger misses the last visit. */
  public static final int SILENT = 4;

  /** This one has overwritten the first {@link #LOST} records of the second visit. */
  public static final int GAPPED = 2;

  public static final int LOST = 300;

  /** This one has one value of 99 %, in the record {@link #SPIKE}. */
  public static final int SPIKED = 3;

  public static final int SPIKE = 777;

  /**
   * A LoRaWAN sensor with a record each hour, and a sensor that keeps no log. Neither has a
   * position.
   */
  public static final String EUI = "A840410000000001";

  public static final int PLAIN = 900;

  private static final List<String> NAMES =
      List.of(
          "Bottom gate",
          "Brook",
          "Barn",
          "Beech row",
          HOSTILE,
          "Cider orchard",
          "Clover",
          "Dip",
          "East hedge",
          "Ford",
          "Hill top",
          "Long acre",
          "Mill",
          "North gate",
          "Oak",
          "Pond",
          "Ridge",
          "Spring",
          LoggedSite.AWKWARD,
          "");
  private static final long EVERY_MS = LoggedSite.EVERY_MS;

  private ProbeSite() {}

  /** Metres east and north. */
  public static Point place(int sensor) {
    SplittableRandom random = new SplittableRandom(sensor).split();
    return new Point(
        120 * (sensor % 5) + random.nextDouble(70),
        70 * Math.floorDiv(sensor - 1, 5) + random.nextDouble(45));
  }

  public static Instant timeOf(long record) {
    return LoggedSite.START.plusMillis(record * EVERY_MS);
  }

  /** It rains every nine days, and hollows dry slowly. */
  public static double moisture(int sensor, long record) {
    Point at = place(sensor);
    double hollow = Math.sin(at.x() / 130) * Math.cos(at.y() / 110 - 1);
    double days = (double) record / 72;
    double wetness = 19 + 5 * hollow + 15 * Math.exp(-(days + 3) % 9 / (3.5 + 2 * hollow));
    return sensor == SPIKED && record == SPIKE
        ? 99
        : Text.round(wetness + 0.4 * Math.sin(2 * Math.PI * days), 1);
  }

  /** A flight's recorder, whose sensor list has these rows of YAML. */
  public static FlightRecorder recorder(Path flight, List<String> register, Instant time) {
    Plan flown = Missions.paperPlan();
    Mission mission =
        Missions.mission(
            Missions.paperWith(
                "side: 100 m",
                "side: 4000 m",
                "density: 0.1 /m2",
                "register: [" + String.join(", ", register) + "]",
                "samples: 250",
                "samples: 2"));
    FlightRecorder recorder =
        new FlightRecorder(
            FlightFolder.create(
                flight,
                Plan.of(
                    flown.method(),
                    mission,
                    flown.acknowledged(),
                    flown.sorties(),
                    flown.earlier())),
            mission.sensors(),
            Clock.fixed(time, ZoneOffset.UTC));
    recorder.setNow(FlightFact.UNDER_WAY);
    return recorder;
  }

  public static String row(int sensor, String name, LatLon at) {
    return format("{id: %d, name: '%s', lat: %.7f, lon: %.7f}", sensor, name, at.lat(), at.lon())
        .replace(" name: '',", "");
  }

  public static void write(Path site) {
    for (int visit = 1; visit <= VISITS; visit++) {
      visit(site, visit).close();
    }
  }

  /** It is left open, as if the drone were still in the air. */
  public static FlightRecorder visit(Path site, int visit) {
    long next = (long) visit * RECORDS;
    List<String> register =
        IntStream.rangeClosed(1, LOGGERS)
            .mapToObj(id -> row(id, NAMES.get(id - 1), Missions.at(place(id).x(), place(id).y())))
            .toList();
    FlightRecorder recorder = recorder(site.resolve("visit-" + visit), register, timeOf(next));
    List<Contact> contacts = new ArrayList<>();
    List<LoggedRecord> records = new ArrayList<>();
    for (int sensor = 1; sensor <= LOGGERS; sensor++) {
      if (sensor == SILENT && visit >= VISITS) {
        continue;
      }
      LogId log = new LogId(sensor, 1);
      long oldest = sensor == GAPPED && visit == 2 ? RECORDS + LOST : 0;
      long left = sensor % 6 == 0 && visit == VISITS ? 4L * sensor : 0;
      contacts.add(
          new Contact(
              log,
              1,
              next * EVERY_MS,
              0,
              0.1,
              oldest,
              next,
              1200,
              3.65 - 0.03 * (sensor * 7 % 20),
              -78 - sensor * 13 % 40,
              5));
      for (long n = Math.max(oldest, next - RECORDS); n < next - left; n++) {
        double warmth =
            6
                + (double) n / 400
                + 0.1 * sensor
                - 2.5 * Math.cos(2 * Math.PI * (double) (n - 12) / 72);
        records.add(
            new LoggedRecord(
                log,
                n,
                1,
                n * EVERY_MS,
                LoggedSite.SOIL,
                List.of(moisture(sensor, n), Text.round(warmth, 2))));
      }
    }
    long eui = Eui.parse(EUI).orElseThrow();
    contacts.add(new Contact(new LogId(eui, LogId.DATED), 0, 0, 0, 0, 0, 0, 3600, 3.31, -104, 2));
    for (long n = next - RECORDS; n < next; n += 3) {
      records.add(
          LoggedRecord.dated(
              eui, timeOf(n), LoggedSite.SOIL.subList(0, 1), List.of(moisture(30, n))));
    }
    Uplink uplink = new Uplink(1, PLAIN, visit, Optional.empty(), List.of(10f * visit));
    recorder.add(
        List.of(new Reading(uplink, 1, 1, 0, 0, -70, 9, Optional.empty())),
        List.of(),
        Map.of(),
        new Haul(contacts, records, List.of()));
    return recorder;
  }
}
