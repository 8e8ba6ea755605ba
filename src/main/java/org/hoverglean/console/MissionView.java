package org.hoverglean.console;

import java.util.List;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.EditedRegister;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.formats.mission.RadioKeys;
import org.hoverglean.geo.Field;
import org.hoverglean.mission.SensorModel;
import org.hoverglean.plan.check.RadioWarnings;

/** What the page shows of a mission that is being edited, and need not be sound. */
final class MissionView {
  private MissionView() {}

  static Json.Fields of(Workspace workspace, EditedMission edited) {
    MissionText mission = edited.text();
    Json.Fields fields =
        Json.object("file", workspace.name(mission.file()))
            .with("text", mission.text())
            .with("loraKeys", RadioKeys.LORA_ONLY)
            .withEach("models", List.of(SensorModel.values()), SensorModel::toString)
            .with(
                "freeList",
                Workspace.freeName(mission.file().resolveSibling("sensors.csv")).getFileName());
    try {
      fields.with("tree", mission.tree());
      Optional<EditedRegister> register;
      try {
        register = edited.register();
        mission = register.map(EditedRegister::mission).orElse(mission);
      } finally {
        fields.with("sketch", sketch(mission.sketch()));
      }
      register.ifPresent(list -> fields.with("sensors", sensors(list)));
      MissionFile read = mission.parse();
      fields
          .with("register", MapJson.register(read.mission()))
          .withEach("notes", read.notes(), note -> workspace.tidy(ErrorMessages.inPageWords(note)))
          .with("warnings", RadioWarnings.of(read.mission()));
      KeyRoutes.describe(workspace, read.mission()).ifPresent(keys -> fields.with("keys", keys));
    } catch (BadInputException e) {
      fields.with("fault", fault(workspace, mission.blame(ErrorMessages.explain(e))));
    }
    return fields;
  }

  private static Json.Fields sensors(EditedRegister register) {
    return Json.object("storage", register.storage())
        .with("stamp", register.stamp())
        .with("digest", register.digest())
        .with("repeatsPositions", register.repeatsPositions())
        .with("orphans", register.orphans())
        .withEach(
            "list",
            register.sensors(),
            sensor -> {
              Json.Fields fields =
                  Json.object("key", sensor.key()).with("at", MapJson.place(sensor.position()));
              sensor.values().forEach(fields::with);
              return fields;
            });
  }

  static Json.Fields fault(Workspace workspace, MissionText.Blame blame) {
    return Json.object("key", blame.key())
        .with("line", blame.line())
        .with("message", workspace.tidy(blame.message()));
  }

  private static Json.Fields sketch(MissionText.Sketch sketch) {
    return Json.object("field", MapJson.area(sketch.field().map(Field::parcels).orElse(List.of())))
        .with("channel", sketch.field().map(RadioKeys::guessesFor).orElse(Json.object()))
        .with("hectares", sketch.field().map(Field::areaM2).orElse(0.0) / 1e4)
        .with("obstacles", sketch.obstacles())
        .withEach(
            "offers",
            sketch.offers(),
            offer ->
                Json.object("number", offer.number())
                    .with("name", offer.name())
                    .with("hectares", offer.field().areaM2() / 1e4)
                    .with("field", MapJson.area(offer.field().parcels())))
        .withEach("docks", sketch.docks(), dock -> dock.map(MapJson::place).orElse(List.of()))
        .withEach("zones", sketch.zones(), MapJson::area);
  }
}
