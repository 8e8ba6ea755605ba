package org.hoverglean.formats.mission;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.InputFile;
import org.hoverglean.gateway.lorawan.DeviceKeys;
import org.hoverglean.gateway.lorawan.DeviceSession;
import org.hoverglean.gateway.lorawan.LorawanKey;
import org.hoverglean.mission.Eui;

/**
 * The secrets of LoRaWAN sensors: a table, or the JSON that The Things Stack or ChirpStack exports.
 * No message repeats any of what it holds.
 */
public final class DeviceKeysFile {

  private DeviceKeysFile() {}

  public static List<DeviceKeys> read(Path file) {

    Map<Long, DeviceKeys> devices = new LinkedHashMap<>();
    for (DeviceKeyRow row : DeviceKeyRow.allIn(InputFile.read(file, DeviceKeyRow.MAX_MEGABYTES))) {
      keys(row)
          .ifPresent(
              keys ->
                  devices.merge(
                      keys.eui(),
                      keys,
                      (first, second) -> {
                        if (differ(first.appKey(), second.appKey())
                            || differ(first.session(), second.session())) {
                          throw row.error(
                              "Sensor "
                                  + Eui.label(keys.eui())
                                  + " is listed twice, with different keys.",
                              "Keep the right one.");
                        }
                        return new DeviceKeys(
                            keys.eui(),
                            first.appKey().or(second::appKey),
                            first.session().or(second::session));
                      }));
    }
    if (devices.isEmpty()) {
      throw new BadInputException(file + " has no sensor's keys.", DeviceKeyRow.SHAPES);
    }
    return List.copyOf(devices.values());
  }

  private static boolean differ(Optional<?> one, Optional<?> other) {
    return one.isPresent() && other.isPresent() && !one.equals(other);
  }

  /** Empty for a row with no key at all. */
  private static Optional<DeviceKeys> keys(DeviceKeyRow row) {
    long eui;
    try {
      eui = LorawanKeys.eui(row.find(DeviceKeyRow.EUI).orElse(""));
    } catch (BadInputException e) {
      throw e.at(row.place());
    }
    // ChirpStack keeps a 1.0 device's AppKey as its nwk_key, with which a 1.1 device joins a 1.0
    // network too.
    Optional<LorawanKey> appKey =
        row.bytes("app_key", LorawanKey.BYTES, "nwkkey", "app(lication)?key").map(LorawanKey::new);
    Optional<Integer> address =
        row.bytes("dev_addr", Integer.BYTES, "dev(ice)?addr(ess)?")
            .map(bytes -> ByteBuffer.wrap(bytes).getInt());
    Optional<LorawanKey> network =
        row.bytes(
                "nwk_s_key",
                LorawanKey.BYTES,
                "nwkskey|networksessionkey",
                "fnwksintkey",
                "nwksenckey")
            .map(LorawanKey::new);
    Optional<LorawanKey> application =
        row.bytes("app_s_key", LorawanKey.BYTES, "appskey|app(lication)?sessionkey")
            .map(LorawanKey::new);
    if (address.isPresent() && network.isPresent() && application.isPresent()) {
      long most = 0xFFFF_FFFEL;
      return Optional.of(
          new DeviceKeys(
              eui,
              appKey,
              Optional.of(
                  new DeviceSession(
                      eui,
                      address.get(),
                      network.get(),
                      application.get(),
                      row.number("f_cnt_up", most, "lastfcntup")
                          .map(last -> last + 1)
                          .or(() -> row.number("f_cnt_up", most, "fcntup"))
                          .orElse(0L),
                      row.number("f_cnt_down", most, "lastnfcntdown")
                          .map(last -> last + 1)
                          .or(() -> row.number("f_cnt_down", most, "n?fcntdown"))
                          .orElse(0L),
                      Math.max(1, row.number("rx1_delay", 15, "rx1delay").orElse(1L).intValue()),
                      row.number("rx2_data_rate", 13, "rx2(datarate(index)?|dr)").stream()
                          .mapToInt(Long::intValue)
                          .findFirst()))));
    }
    if (appKey.isEmpty() && (network.isPresent() || application.isPresent())) {
      throw row.error(
          "Sensor " + Eui.label(eui) + " has only part of a session.",
          "Give dev_addr, nwk_s_key and app_s_key together.");
    }
    return appKey.map(key -> new DeviceKeys(eui, appKey, Optional.empty()));
  }
}
