package org.hoverglean.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.DeviceKeysFile;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.gateway.lorawan.DeviceKeys;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;

/**
 * The file of secrets that a mission names. The page learns whether it is fit, and nothing of what
 * it holds.
 */
final class KeyRoutes {
  private KeyRoutes() {}

  static Optional<Json.Fields> describe(Workspace workspace, Mission mission) {
    return mission
        .sensors()
        .keys()
        .map(
            name -> {
              Path file;
              try {
                file = workspace.resolve(name);
              } catch (BadInputException e) {
                return state(
                    "elsewhere",
                    "The file is outside the console's folder, so it is not checked here.");
              }
              try {
                return !Files.exists(file)
                    ? state(
                        "missing",
                        "There is no such file yet. Only real sensors need it: planning and the"
                            + " simulator do not.")
                    : mission.sensors().areLorawan()
                        ? devices(file, mission.sensors())
                        : siteKey(file);
              } catch (BadInputException e) {
                return state("faulty", workspace.tidy(ErrorMessages.explain(e)));
              }
            });
  }

  private static Json.Fields siteKey(Path file) {
    var unused = SiteKeyFile.read(file);
    return state(
        "good",
        "The site key is there. Keep a copy: without it, every sensor must be programmed again.");
  }

  private static Json.Fields devices(Path file, Sensors sensors) {
    Set<Long> known =
        DeviceKeysFile.read(file).stream().map(DeviceKeys::eui).collect(Collectors.toSet());
    List<Long> without =
        sensors.register().stream()
            .map(Sensors.Placed::id)
            .filter(id -> !known.contains(id))
            .toList();
    return without.isEmpty()
        ? state("good", "The file has the keys of every sensor.")
        : state("faulty", "The file has no keys for " + sensors.describe(without) + ".");
  }

  private static Json.Fields state(String state, String text) {
    return Json.object("state", state).with("text", text);
  }

  /** As the keys command does. It never overwrites. */
  static Response makeSiteKey(Workspace workspace, EditedMission mission) {
    Sensors sensors = mission.whole().parse().mission().sensors();
    SiteKeyFile.create(
        workspace.resolve(
            sensors
                .keys()
                .filter(unused -> !sensors.areLorawan())
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "The mission names no file for a site key.",
                            "Give one, such as site.key. LoRaWAN sensors come with their own"
                                + " keys."))));
    return Response.done();
  }
}
