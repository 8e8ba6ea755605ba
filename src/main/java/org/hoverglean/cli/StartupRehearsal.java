package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.hoverglean.formats.TextFiles;

/** Runs a few commands on tiny files, to show {@link StartupArchive} which classes are needed. */
final class StartupRehearsal {
  private static final String MISSION =
      """
      field: {square: {side: 30 m, lat: 47.4, lon: 8.5}}
      sensors: {count: 20}
      goal: {samples: 5}
      radio: {power: -30 dBm, noise: -80 dBm, bandwidth: 200 kHz, packet: 100 B,
              path_loss_exponent: 3, beamwidth: 90 deg}
      vehicle: {speed: 8 m/s}
      """;

  private static final List<String> TOPICS =
      List.of(
          "vehicle_global_position",
          "vehicle_local_position",
          "vehicle_status",
          "battery_status",
          "vehicle_gps_position",
          "actuator_armed",
          "vehicle_land_detected",
          "home_position",
          "radio_status",
          "event");

  private static final String FIELDS =
      ":uint64_t timestamp;double lat;double lon;float alt;float voltage_v;uint8_t arming_state;"
          + "uint8_t nav_state;";

  private StartupRehearsal() {}

  public static void main(String[] unused) throws IOException, ClassNotFoundException {
    Main.setUpLogging(List.of());
    int status = rehearse(Path.of(""), Terminal.system());
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          String name = entry.getName().replace(".class", "").replace('/', '.');
          Class.forName(name, /* initialize= */ false, Main.class.getClassLoader());
        }
      }
    }
    System.exit(status);
  }

  /** Returns the worst exit status. */
  static int rehearse(Path folder, Terminal terminal) {
    String log = folder.resolve("log.ulg").toString();
    String mission = folder.resolve("mission.yaml").toString();
    String out = folder.resolve("out").toString();
    TextFiles.write(Path.of(log), ulog());
    TextFiles.write(Path.of(mission), MISSION);
    return List.of(
            new String[] {"report", log, "--out", out},
            new String[] {"report", log, "--json"},
            new String[] {"report", log, "--out=" + out},
            new String[] {"plan", mission, "--out", out},
            new String[] {"--help"})
        .stream()
        .mapToInt(command -> Main.run(terminal, command))
        .max()
        .orElseThrow();
  }

  /** A take-off, a hover and a departure, cut short. All topics have the same fields. */
  static byte[] ulog() {
    ByteBuffer log = ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);
    log.put("ULog\u0001\u00125\u0001".getBytes(ISO_8859_1)).putLong(0);
    String date = "uint64_t boot_time_utc_us";
    start(log, 'I', 9 + date.length()).put((byte) date.length()).put(date.getBytes(ISO_8859_1));
    log.putLong(1_800_000_000_000_000L);
    for (String topic : TOPICS) {
      start(log, 'F', (topic + FIELDS).length()).put((topic + FIELDS).getBytes(ISO_8859_1));
      start(log, 'A', 3 + topic.length()).put((byte) 0).putShort((short) TOPICS.indexOf(topic));
      log.put(topic.getBytes(ISO_8859_1));
    }
    for (int second = 1; second <= 30; second++) {
      for (short topic = 0; topic < 4; topic++) {
        start(log, 'D', 36).putShort(topic).putLong(second * 1_000_000L);
        log.putDouble(47.4 + 1e-4 * Math.max(0, second - 25))
            .putDouble(8.5)
            .putFloat(2 * Math.min(second, 10))
            .putFloat(16);
        log.put((byte) 2).put((byte) 3);
      }
    }
    return Arrays.copyOf(log.array(), log.position() - 1);
  }

  private static ByteBuffer start(ByteBuffer log, char type, int size) {
    return log.putShort((short) size).put((byte) type);
  }
}
