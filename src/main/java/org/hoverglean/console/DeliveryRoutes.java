package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.export.mqtt.Broker;
import org.hoverglean.export.mqtt.Publisher;
import org.hoverglean.export.records.RecordExport;
import org.hoverglean.formats.Json;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;

/** The Data view's export and publish, by the same code as the commands. */
final class DeliveryRoutes implements AutoCloseable {
  private static final long TICKET_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long CLOSING_MILLIS = 2000;

  private record ExportTicket(DeliveryRun run, RecordExport.ExportFormat format, long issuedNanos) {
    boolean isOld() {
      return System.nanoTime() - issuedNanos > TICKET_NANOS;
    }
  }

  private final Workspace workspace;
  private final Map<String, ExportTicket> tickets = new ConcurrentHashMap<>();
  private volatile Optional<DeliveryRun> exporting = Optional.empty();
  private volatile Optional<DeliveryRun> publishing = Optional.empty();
  private volatile Optional<Thread> publisher = Optional.empty();

  DeliveryRoutes(Workspace workspace) {
    this.workspace = workspace;
  }

  /** A download cannot send the secret, so this call earns it a ticket that works once. */
  Response export(Request request) {
    String name = request.get("format");
    RecordExport.ExportFormat format =
        Arrays.stream(RecordExport.ExportFormat.values())
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no format " + Text.quote(name) + ".",
                        "Choose csv, influx, senml or geojson."));
    DeliveryRun run = new DeliveryRun(workspace, request);
    String ticket = UUID.randomUUID().toString();
    tickets.values().removeIf(ExportTicket::isOld);
    tickets.put(ticket, new ExportTicket(run, format, System.nanoTime()));
    exporting = Optional.empty();
    return Response.json(Json.object("ticket", ticket));
  }

  Response download(String name) {
    ExportTicket ticket = tickets.remove(name);
    if (ticket == null || ticket.isOld()) {
      throw HttpException.notFound();
    }
    exporting = Optional.of(ticket.run);
    return Response.download(
        ticket.run.folder().name() + "." + ticket.format.ending(),
        out -> {
          if (!ticket.run.run((site, wanted) -> write(site, wanted, ticket.format, out))) {
            throw new IOException("the export is incomplete");
          }
        });
  }

  private static String write(
      Site site, Predicate<SiteRecord> wanted, RecordExport.ExportFormat format, Writer out)
      throws IOException {
    RecordExport export = new RecordExport(site, format);
    export.write(site.sensors(), wanted, out);
    return format(
            "Exported %s of %s.",
            Text.count(export.values(), "value"), Text.count(export.records(), "record"))
        + (export.undated() == 0
            ? ""
            : " Marked as having no time: " + Text.count(export.undated(), "record") + ".");
  }

  /** The password lives only as long as the thread that publishes. */
  synchronized Response publish(Request request) {
    if (publishing.filter(DeliveryRun::isRunning).isPresent()) {
      throw HttpException.conflict(
          "Records are being published. Wait for the end, or stop that first.");
    }
    DeliveryRun run = new DeliveryRun(workspace, request);
    Broker broker = broker(request);
    Publisher.Settings settings =
        new Publisher.Settings(
            broker,
            Publisher.name(request.find("name"), run.folder().path()),
            Publisher.USUAL_PER_SECOND,
            Publisher.USUAL_PATIENCE_SECONDS,
            request.flag("again"),
            request.flag("homeAssistant"));
    Thread thread =
        new Thread(
            () ->
                run.run(
                    (site, wanted) ->
                        Publisher.publish(
                            site, run.folder().path(), wanted, settings, run::remark)),
            "publish");
    thread.setDaemon(true);
    publishing = Optional.of(run);
    publisher = Optional.of(thread);
    thread.start();
    return describe();
  }

  private Broker broker(Request request) {
    String user =
        request
            .find("user")
            .map(name -> URLEncoder.encode(name.strip(), UTF_8).replace("+", "%20") + "@")
            .orElse("");
    return Broker.at(
        request.get("to").replaceFirst("://", "://" + user),
        request.all("password").stream().findFirst().filter(password -> !password.isEmpty()),
        request.find("certificate").map(workspace::resolve));
  }

  Response stopPublishing() {
    publishing.ifPresent(DeliveryRun::stop);
    return describe();
  }

  Response describe() {
    return Response.json(
        Json.object()
            .withOptional("export", exporting.map(DeliveryRun::describe))
            .withOptional("publish", publishing.map(DeliveryRun::describe)));
  }

  /** Leaves a moment to save what the broker has confirmed. */
  @Override
  public void close() {
    publishing.ifPresent(DeliveryRun::stop);
    try {
      if (publisher.isPresent()) {
        publisher.get().join(CLOSING_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
