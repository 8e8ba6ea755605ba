package org.hoverglean.console;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.UtcText;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;

/** One export or one publication of a site's records: how far it is, and how it ended. */
final class DeliveryRun {
  /**
   * Goes through the site's sensors in order, takes the records that are wanted, and says what it
   * did.
   */
  interface DeliveryWork {
    String deliver(Site site, Predicate<SiteRecord> wanted) throws IOException;
  }

  private enum DeliveryStage {
    RUNNING,
    DONE,
    STOPPED,
    FAILED
  }

  private final SiteFolder folder;
  private final Optional<Instant> since;
  private final AtomicLong records = new AtomicLong();
  private volatile DeliveryStage stage = DeliveryStage.RUNNING;
  private volatile String message = "";
  private volatile List<Long> sensors = List.of();
  private volatile long sensor;
  private volatile boolean stopping;

  DeliveryRun(Workspace workspace, Request request) {
    folder = SiteFolder.of(workspace, request);
    since = request.find("since").map(typed -> UtcText.parse(typed, "Since", Instant.now()));
  }

  SiteFolder folder() {
    return folder;
  }

  /** With a site of its own, so that the charts go on meanwhile. Returns whether all went well. */
  boolean run(DeliveryWork work) {
    try (Site site = folder.open(folder.search(), (done, total) -> requireNotStopped())) {
      sensors = site.sensorIds();
      end(DeliveryStage.DONE, work.deliver(site, this::takes));
    } catch (CancellationException e) {
      end(DeliveryStage.STOPPED, "Stopped before the end.");
    } catch (IOException e) {
      end(DeliveryStage.STOPPED, "The export is incomplete: " + Text.reason(e) + ".");
    } catch (RuntimeException e) {
      end(DeliveryStage.FAILED, folder.workspace().tidy(ErrorMessages.explain(e)));
    }
    return stage == DeliveryStage.DONE;
  }

  private boolean takes(SiteRecord record) {
    requireNotStopped();
    if (sensor != record.log().sensor()) {
      sensor = record.log().sensor();
      message = "";
    }
    boolean wanted = since.isEmpty() || record.isSince(since.get().toEpochMilli());
    records.addAndGet(wanted ? 1 : 0);
    return wanted;
  }

  private void requireNotStopped() {
    if (stopping) {
      throw new CancellationException();
    }
  }

  private void end(DeliveryStage how, String words) {
    message = words;
    stage = how;
  }

  /** It is shown until the next sensor's turn. */
  void remark(String words) {
    message = words;
  }

  void stop() {
    stopping = true;
  }

  boolean isRunning() {
    return stage == DeliveryStage.RUNNING;
  }

  Json.Fields describe() {
    List<Long> all = sensors;
    return Json.object("stage", stage.name().toLowerCase(Locale.ROOT))
        .with("message", message)
        .with("records", records.get())
        .with("sensor", 1 + Math.max(0, all.indexOf(sensor)))
        .with("sensors", all.size());
  }
}
