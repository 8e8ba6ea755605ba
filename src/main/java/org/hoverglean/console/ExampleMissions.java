package org.hoverglean.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;

/**
 * The missions that a newcomer can try. Each is copied to a folder of its own, where it is the
 * user's.
 */
final class ExampleMissions {
  /** The mission's file comes first. */
  private static final Map<String, List<String>> FILES =
      Map.of(
          "field", List.of("demo.yaml"),
          "probes", List.of("probes.yaml", "probes.csv"),
          "lorawan", List.of("lorawan.yaml", "lorawan-sensors.csv"));

  private ExampleMissions() {}

  /** A copy that is there already stays as it is, with any changes. */
  static synchronized Response copy(Workspace workspace, String name) {
    List<String> files = FILES.get(name);
    if (files == null) {
      throw new BadInputException(
          "There is no example " + Text.quote(name) + ".", "Reload the page.");
    }
    String folder = "examples/" + name + "/";
    for (String file : files) {
      Path copy = workspace.resolve(folder + file);
      if (!Files.exists(copy)) {
        workspace.write(
            copy, TextFiles.resource(ExampleMissions.class, "/org/hoverglean/cli/" + file));
      }
    }
    return Response.json(Json.object("file", folder + files.get(0)));
  }
}
