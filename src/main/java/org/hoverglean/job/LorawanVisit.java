package org.hoverglean.job;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.DeviceKeysFile;
import org.hoverglean.formats.mission.MovedFiles;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.gateway.lorawan.DeviceKeys;
import org.hoverglean.gateway.lorawan.HeardReadings;
import org.hoverglean.gateway.lorawan.LorawanAccess;
import org.hoverglean.gateway.lorawan.LorawanGateway;
import org.hoverglean.gateway.lorawan.SessionStore;
import org.hoverglean.gateway.payload.ScriptCodecs;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.semtech.ForwarderSocket;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.sim.field.SimForwarder;
import org.hoverglean.store.SessionFile;
import org.hoverglean.store.site.Site;

/**
 * Gathers what serving a site's LoRaWAN sensors takes: their keys, sessions and codecs, and what
 * the site has.
 */
final class LorawanVisit {
  private static final int MAX_CODEC_MEGABYTES = 1;

  private LorawanVisit() {}

  static RadioPayload real(
      Mission mission, RadioAddress address, SiteVisit visit, Operator operator) {
    if (address.kind() != RadioAddress.Attachment.SEMTECH) {
      throw new BadInputException(
          "LoRaWAN sensors need a concentrator, which hears all their channels.",
          "Give --radio semtech://HOST:1700.");
    }
    Path file = visit.keyFile(mission);
    List<DeviceKeys> keys = DeviceKeysFile.read(file);
    Set<Long> keyed = keys.stream().map(DeviceKeys::eui).collect(Collectors.toSet());
    List<Long> keyless =
        mission.sensors().register().stream()
            .map(Sensors.Placed::id)
            .filter(id -> !keyed.contains(id))
            .toList();
    if (keyless.size() == mission.sensors().register().size()) {
      throw new BadInputException(
          file + " has the keys of none of the sensors in the sensor list.",
          "Check their dev_eui in both files.");
    }
    operator.tell(
        format(
            "The keys are from %s, and the sessions are kept in %s.",
            Text.printable(file.toString()), Text.printable(SessionFile.beside(file).toString())));
    if (!keyless.isEmpty()) {
      operator.tell(
          "Warning: that file has no key for "
              + mission.sensors().describe(keyless)
              + ", which will not be heard.");
    }
    SessionStore sessions = new SessionFile(file);
    try {
      LorawanAccess access = access(mission, keys, sessions, visit, Site.FlightKind.REAL, operator);
      return new RadioPayload.Lorawan(
          ForwarderSocket.listenForLorawan(address.link().orElseThrow().socketAddress()), access);
    } catch (RuntimeException e) {
      sessions.close();
      throw e;
    }
  }

  static Path keyFile(Mission mission, Path source) {
    try {
      return SiteKeyFile.find(mission, source);
    } catch (BadInputException e) {
      throw new BadInputException(
          mission
              .sensors()
              .keys()
              .map(named -> "The sensors' keys are not at " + Text.printable(named) + ".")
              .orElse("Real LoRaWAN sensors need their keys, and the mission names none."),
          "Give a table of dev_eui, join_eui and app_key, in sensors.keys or with --keys.");
    }
  }

  /** It reads no real key, and leaves the real sessions alone. */
  static RadioPayload simulated(
      Mission mission, SimForwarder forwarder, SiteVisit visit, Operator operator) {
    return new RadioPayload.Lorawan(
        forwarder,
        access(
            mission,
            forwarder.keys(),
            SessionStore.forgetful(),
            visit,
            Site.FlightKind.SIMULATED,
            operator));
  }

  private static LorawanAccess access(
      Mission mission,
      List<DeviceKeys> keys,
      SessionStore sessions,
      SiteVisit visit,
      Site.FlightKind kind,
      Operator operator) {
    HeldRecords settled = new HeldRecords();
    HeardReadings heard = new HeardReadings();
    try {
      Site.find(visit.site(), kind)
          .ifPresent(
              found -> {
                try (Site site = found) {
                  settled.addAll(site.settledTimes());
                  recall(mission, site, heard);
                }
              });
    } catch (BadInputException | FailureException e) {
      operator.tell(
          "The site's earlier flights cannot be read, so each sensor's whole log is asked for. "
              + Text.reason(e));
    }
    Map<String, String> sources =
        codecs(
            mission,
            path -> MovedFiles.find(path, visit.source()).orElse(path),
            e ->
                operator.tell(
                    "Warning: a codec cannot be read, so its sensors' frames are only kept. "
                        + Text.reason(e)));
    warnOfBroken(sources, operator);
    return new LorawanAccess(keys, sessions, settled, heard, sources, visit.prepare());
  }

  private static void warnOfBroken(Map<String, String> sources, Operator operator) {
    try (ScriptCodecs codecs = new ScriptCodecs()) {
      sources.forEach(
          (model, source) ->
              codecs
                  .fault(source)
                  .ifPresent(
                      fault ->
                          operator.tell(
                              format(
                                  "Warning: the codec %s does not work: %s. Its sensors' frames are"
                                      + " only kept. Fix it now, or afterwards and run hoverglean"
                                      + " decode.",
                                  Text.printable(model), fault))));
    }
  }

  private static void recall(Mission mission, Site site, HeardReadings heard) {
    mission.sensors().register().stream()
        .filter(sensor -> sensor.device().flatMap(LorawanDevice::builtIn).isPresent())
        .forEach(
            sensor ->
                site.sensor(sensor.id())
                    .forEachHeard(
                        record ->
                            heard.add(
                                sensor.id(),
                                record.time().unixMs(),
                                IntStream.range(0, record.measurands().size())
                                    .boxed()
                                    .collect(
                                        Collectors.toMap(
                                            record.measurands()::get,
                                            record::value,
                                            (first, second) -> first)))));
  }

  /** Their sources, by the model that names each. */
  static Map<String, String> codecs(
      Mission mission, UnaryOperator<Path> whereNow, Consumer<BadInputException> unreadable) {
    Map<String, String> sources = new HashMap<>();
    for (String model :
        mission.sensors().register().stream()
            .flatMap(sensor -> sensor.device().stream())
            .filter(device -> device.builtIn().isEmpty() && !device.model().isEmpty())
            .map(LorawanDevice::model)
            .distinct()
            .toList()) {
      try {
        sources.put(model, TextFiles.read(whereNow.apply(Path.of(model)), MAX_CODEC_MEGABYTES));
      } catch (BadInputException e) {
        unreadable.accept(e);
      }
    }
    return sources;
  }

  /** The one-time settings of each group of sensors, in lines for the operator. */
  static List<String> settings(Mission mission) {
    Map<List<String>, List<Long>> groups = new LinkedHashMap<>();
    for (Sensors.Placed sensor : mission.sensors().register()) {
      sensor
          .device()
          .ifPresent(
              device ->
                  groups
                      .computeIfAbsent(
                          settings(mission.radio(), device), unused -> new ArrayList<>())
                      .add(sensor.id()));
    }
    if (groups.keySet().stream().allMatch(List::isEmpty)) {
      throw new BadInputException(
          "--prepare is for LoRaWAN sensors of a built-in model.",
          "Leave it out, and set these sensors with their maker's tool.");
    }
    List<String> lines = new ArrayList<>();
    groups.forEach(
        (settings, ids) -> {
          lines.add(
              "For "
                  + mission.sensors().describe(ids)
                  + (settings.isEmpty() ? ", no settings are known." : ":"));
          lines.addAll(settings);
        });
    lines.add(
        "A sensor takes one setting after each uplink, so press its button to speed this up.");
    return lines;
  }

  private static List<String> settings(RadioSpec radio, LorawanDevice device) {
    return LorawanGateway.settings(radio, device).stream()
        .map(
            setting ->
                format(
                    "  %s (%s)",
                    setting.words(), HexFormat.of().withUpperCase().formatHex(setting.payload())))
        .toList();
  }
}
