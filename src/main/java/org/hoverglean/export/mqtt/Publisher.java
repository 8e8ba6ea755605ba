package org.hoverglean.export.mqtt;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.export.records.NameEscapes;
import org.hoverglean.export.records.SensorsJson;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.UtcText;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.geo.LatLon;
import org.hoverglean.store.site.PublishLedger;
import org.hoverglean.store.site.RecordTime;
import org.hoverglean.store.site.SensorHistory;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;

/** Sends a broker the records of a site that it has not confirmed yet. */
public final class Publisher {
  /**
   * How to publish.
   *
   * @param name the site's, in the topics
   * @param perSecond the most messages; a broker drops what a slow subscriber cannot take
   * @param patienceSeconds how long to keep trying when the broker goes away
   * @param again whether to send what was confirmed, too
   */
  public record Settings(
      Broker broker,
      String name,
      double perSecond,
      double patienceSeconds,
      boolean again,
      boolean homeAssistant) {}

  public static final int USUAL_PER_SECOND = 2000;
  public static final int USUAL_PATIENCE_SECONDS = 30;

  /** A kill makes us repeat at most this many, and those on their way. */
  private static final int SAVE_EVERY = 100;

  private static final long PROGRESS_EVERY = 50_000;
  private static final int MAX_NAME = 200;

  private final Site site;
  private final Settings settings;
  private final PublishLedger ledger;
  private final BrokerSession session;
  private final Consumer<String> tell;
  private long dueNanos = System.nanoTime();
  private long confirmed;

  private Publisher(
      Site site,
      Settings settings,
      PublishLedger ledger,
      BrokerSession session,
      Consumer<String> tell) {
    this.site = site;
    this.settings = settings;
    this.ledger = ledger;
    this.session = session;
    this.tell = tell;
  }

  /** The site's name in the topics: the one given, or else that of its {@link Site#home}. */
  public static String name(Optional<String> given, Path folder) {
    String chosen = given.orElseGet(() -> Objects.toString(Site.home(folder).getFileName(), ""));
    if (chosen.isBlank() || chosen.length() > MAX_NAME) {
      throw new BadInputException(
          "The site's name must have 1 to " + MAX_NAME + " characters.", "Give one with --name.");
    }
    return chosen;
  }

  /** The topic above each sensor's. */
  private static String topic(Settings settings) {
    return "hoverglean/" + NameEscapes.topicLevel(settings.name);
  }

  private static String inWords(long sent, Settings settings) {
    return sent == 0
        ? "The broker at " + settings.broker + " has had every record."
        : format(
            "Published %s to %s, under %s/.",
            Text.count(sent, "record"), settings.broker, Text.printable(topic(settings)));
  }

  /**
   * Returns what was sent, in words. {@code folder} is the site's, and {@code tell} is given lines
   * of progress.
   */
  public static String publish(
      Site site,
      Path folder,
      Predicate<SiteRecord> wanted,
      Settings settings,
      Consumer<String> tell) {
    String destination =
        settings.broker.user()
            + "@"
            + settings.broker
            + "/"
            + topic(settings)
            + (site.isSimulated() ? " simulated" : "");
    try (PublishLedger ledger = PublishLedger.open(folder, destination);
        BrokerSession session =
            new BrokerSession(settings.broker, settings.patienceSeconds, tell)) {
      if (settings.again) {
        ledger.forget();
      }
      Publisher publisher = new Publisher(site, settings, ledger, session, tell);
      site.sensors().forEach(sensor -> publisher.publish(sensor, wanted));
      session.finish();
      return inWords(publisher.confirmed, settings)
          + ledger
              .cached()
              .map(
                  file ->
                      " The site's folder could not be written to, so only what is noted in "
                          + Text.printable(file.toString())
                          + " counts as sent.")
              .orElse("");
    }
  }

  private void publish(SensorHistory sensor, Predicate<SiteRecord> wanted) {
    HeldRecords had = ledger.confirmed(sensor.id());
    String topic = topic(settings) + "/" + sensor.label();
    String name = sensor.name();
    sensor.forEachRecord(
        record -> {
          if (!had.holds(record.log(), record.number()) && wanted.test(record)) {
            send(
                new BrokerSession.Outgoing(
                    topic,
                    Json.compact(message(sensor, name, record)),
                    /* retained= */ false,
                    () -> confirm(record)));
          }
        });
    if (settings.homeAssistant) {
      new HomeAssistantDevice(settings.name, site.isSimulated(), sensor)
          .messages()
          .forEach(
              (at, fields) ->
                  send(
                      new BrokerSession.Outgoing(
                          at, Json.compact(fields), /* retained= */ true, () -> {})));
    }
  }

  private Json.Fields message(SensorHistory sensor, String name, SiteRecord record) {
    RecordTime time = record.time();
    Optional<LatLon> position = sensor.positionFor(record);
    return SensorsJson.identity(sensor.id(), name)
        .withOptional("time", time.instant().map(UtcText::of))
        .with(
            "values",
            IntStream.range(0, record.measurands().size())
                .mapToObj(
                    i ->
                        Json.object("quantity", record.measurands().get(i).name())
                            .with("value", record.value(i))
                            .with("unit", record.measurands().get(i).unit()))
                .toList())
        .withOptional("lat", position.map(LatLon::lat))
        .withOptional("lon", position.map(LatLon::lon))
        .with("time_error_s", Math.ceil(10 * time.errorSeconds()) / 10)
        .with("time_basis", time.basis())
        .with("record", record.key())
        .with("simulated", site.isSimulated());
  }

  private void send(BrokerSession.Outgoing message) {
    // A pause earns a burst of a tenth of a second at most.
    dueNanos =
        Math.max(dueNanos, System.nanoTime() - 100_000_000) + (long) (1e9 / settings.perSecond);
    LockSupport.parkNanos(dueNanos - System.nanoTime());
    session.send(message);
  }

  private void confirm(SiteRecord record) {
    ledger.confirm(record.log(), record.number());
    if (++confirmed % SAVE_EVERY == 0) {
      ledger.save();
    }
    if (confirmed % PROGRESS_EVERY == 0) {
      tell.accept(confirmed + " records so far.");
    }
  }
}
