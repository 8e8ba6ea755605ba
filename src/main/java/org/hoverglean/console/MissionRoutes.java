package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.mission.EditedRegister;
import org.hoverglean.formats.mission.KeyMaterial;
import org.hoverglean.formats.mission.MissionTemplate;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.formats.mission.RegisterDraft;
import org.hoverglean.formats.mission.SiteFiles;
import org.hoverglean.store.FlightFolder;

/** Opening, editing and saving mission files. The page holds the text, so nothing is kept here. */
final class MissionRoutes {
  private static final String IMPORTABLE =
      "(?i)[^/\\\\]+\\.(ya?ml|(geo)?json|km[lz]|zip|shp|shx|dbf|prj|cpg|poly|plan|csv|tsv|txt|hgt|xlsx|gpkg|gpx|xml|waypoints|fen|wkt|tiff?|key|m?js)";

  private final Workspace workspace;

  MissionRoutes(Workspace workspace) {
    this.workspace = workspace;
  }

  Response list() {
    List<Path> files =
        workspace.find(name -> name.matches(".*\\.(ya?ml|mbtiles|[ct]sv|xlsx)|plan\\.json"));
    List<Path> outsideFlights =
        files.stream()
            .filter(file -> !FlightFolder.isAt(requireNonNull(file.getParent())))
            .toList();
    return Response.json(
        Json.object("folder", workspace.root)
            .with("missions", names(files.stream(), "(?i).*\\.ya?ml"))
            .with("imagery", names(files.stream(), "(?i).*\\.mbtiles"))
            .with("tables", names(outsideFlights.stream(), "(?i)[^/]*\\.([ct]sv|xlsx)"))
            .with("plans", names(outsideFlights.stream(), ".*\\.json")));
  }

  private List<String> names(Stream<Path> files, String pattern) {
    return files.map(workspace::name).filter(name -> name.matches(pattern)).toList();
  }

  /** Without a file, a new mission under a name that is free. */
  Response open(Request request) {
    if (request.find("file").isPresent()) {
      MissionText mission = MissionText.read(file(request), workspace::vet);
      return Response.json(describe(mission).with("saved", stamp(mission.text())));
    }
    Path free = Workspace.freeName(workspace.root.resolve("mission.yaml"));
    return Response.json(
        describe(new MissionText(MissionTemplate.example(), free, workspace::vet))
            .with("saved", ""));
  }

  /** Applies edits to a text, and says what comes of it. No file changes. */
  Response edit(Request request) {
    MissionText mission = text(request);
    List<String> keys = request.all("key");
    if (keys.size() != request.all("value").size()) {
      throw new BadInputException("A key has no value.", "Reload the page.");
    }
    for (int i = 0; i < keys.size(); i++) {
      mission = mission.with(keys.get(i), request.all("value").get(i));
    }
    String draft = request.find("register").orElse("");
    if (request.flag("guess")) {
      mission =
          new MissionText(
              new EditedMission(mission, draft).whole().withGuesses().text(),
              mission.file(),
              mission.vet());
    }
    EditedMission edited = new EditedMission(mission, draft);
    if (request.flag("strict")) {
      // A change that the file cannot take is refused, so that the page does not keep it.
      var unused = edited.whole();
    }
    return Response.json(MissionView.of(workspace, edited));
  }

  /** It replaces only the very text that the page opened or last saved. */
  synchronized Response save(Request request) {
    MissionText mission = text(request);
    if (Files.exists(mission.file())
        && !stamp(MissionText.read(mission.file(), workspace::vet).text())
            .equals(request.get("saved"))) {
      throw HttpException.conflict(
          workspace.name(mission.file())
              + (request.get("saved").isEmpty()
                  ? " exists already."
                  : " has been changed by another program.")
              + " Save under another name.");
    }
    saveRegister(edited(request));
    workspace.write(mission.file(), mission.text());
    return Response.json(Json.object("saved", stamp(mission.text())));
  }

  /** It too replaces only the very file that the changes were made to. */
  private void saveRegister(EditedMission edited) {
    RegisterDraft draft = edited.changes().orElse(null);
    EditedRegister register = draft == null ? null : edited.register().orElse(null);
    if (draft == null || register == null) {
      return;
    }
    register
        .mission()
        .unsaved()
        .forEach(
            (file, content) -> {
              boolean own =
                  file.equals(
                      edited
                          .text()
                          .file()
                          .resolveSibling(draft.from().replace('\\', '/'))
                          .normalize());
              if (!own && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw HttpException.conflict(
                    workspace.name(file)
                        + " exists already. Under Sensors, choose Use another name.");
              }
              if (!register.stamp().equals(draft.stamp())) {
                throw HttpException.conflict(
                    Text.printable(draft.from())
                        + " has been changed by another program. Under Sensors, choose which"
                        + " changes to keep.");
              }
              workspace.replace(file, content);
            });
  }

  /** What a dropped file is, as init would take it. */
  Response identify(Request request) {
    Path file = workspace.resolve(request.get("file"));
    workspace.vet(file);
    return Response.json(
        Json.object(
            "kind",
            SiteFiles.isRegister(file, new ImportContext(Optional.empty()))
                ? "sensors"
                : KeyMaterial.isIn(file) ? "keys" : "field"));
  }

  /**
   * Copies in a file that was dropped on the page, unless the original that the call names is the
   * same. It never overwrites.
   */
  synchronized Response importFile(Request request) {
    Path file = workspace.resolve(request.get("file"));
    String name = String.valueOf(file.getFileName());
    if (!name.matches(IMPORTABLE)) {
      throw new BadInputException(
          Text.quote(name) + " is not a kind of file that a mission uses.",
          "Give a map file, a table, terrain, keys, a codec or YAML. Copy imagery into the"
              + " console's folder.");
    }
    if (request
        .find("original")
        .filter(original -> isInFolder(original, request.body))
        .isPresent()) {
      return Response.json(Json.object("isOriginal", true));
    }
    if (!Files.exists(file)) {
      workspace.replace(file, request.body);
    } else if (!holds(file, request.body)) {
      throw HttpException.conflict(
          workspace.name(file) + " exists already, and differs. Rename one of them.");
    }
    return Response.done();
  }

  private static boolean holds(Path file, byte[] content) {
    try {
      return Files.size(file) == content.length && Arrays.equals(Files.readAllBytes(file), content);
    } catch (IOException e) {
      return false;
    }
  }

  private boolean isInFolder(String name, byte[] content) {
    try {
      return holds(workspace.resolve(name), content);
    } catch (BadInputException e) {
      // A link to the outside: a copy is needed after all.
      return false;
    }
  }

  EditedMission edited(Request request) {
    return new EditedMission(text(request), request.find("register").orElse(""));
  }

  private MissionText text(Request request) {
    return new MissionText(request.get("text"), file(request), workspace::vet);
  }

  private Path file(Request request) {
    if (!request.get("file").matches("(?i).*[^/\\\\]\\.ya?ml")) {
      throw new BadInputException(
          Text.quote(request.get("file")) + " is no name for a mission.", "End it with .yaml.");
    }
    return workspace.resolve(request.get("file"));
  }

  private static String stamp(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }

  private Json.Fields describe(MissionText mission) {
    return MissionView.of(workspace, new EditedMission(mission, ""));
  }
}
