package org.hoverglean.formats.mission;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.geo.Field;

/**
 * The other files that a mission names.
 *
 * @param mission paths are relative to this file
 * @param vet may refuse each file before it is read
 */
record MissionFiles(Path mission, Consumer<Path> vet, ImportContext context) {
  static MissionFiles of(
      ParsedNode root, Path mission, Consumer<Path> vet, Map<Path, byte[]> unsaved) {
    return new MissionFiles(
        mission,
        vet,
        new ImportContext(
            root.find("crs")
                .map(
                    crs -> {
                      String name = crs.text();
                      return crs.blame(() -> Crs.named(name));
                    }),
            unsaved));
  }

  MissionFiles around(Field field) {
    return new MissionFiles(mission, vet, context.around(field.frame().origin()));
  }

  Path resolve(String name) {
    Path named = unvetted(name);
    vet.accept(named);
    return named;
  }

  /** For a file that is not read with the mission. */
  Path unvetted(String name) {
    try {
      // A mission that was written on Windows should open anywhere.
      return mission.resolveSibling("").resolve(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Text.quote(name) + " is not a path on this computer.",
          "Rename the file, or use a UTF-8 locale.");
    }
  }
}
