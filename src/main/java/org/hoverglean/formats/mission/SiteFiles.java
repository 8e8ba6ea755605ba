package org.hoverglean.formats.mission;

import static org.hoverglean.formats.ReadingSteps.ifSound;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.gis.BoundaryReader;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.gis.PointTable;
import org.hoverglean.geo.Field;
import org.hoverglean.mission.Sensors;

/**
 * The files that a first mission starts from, as they were read. It has at least one of them.
 *
 * @param field the boundary's, or else the ground around the sensors
 * @param sensors empty without a register
 */
public record SiteFiles(
    Field field, Optional<BoundaryReader.Boundary> boundary, List<Sensors.Placed> sensors) {

  static SiteFiles of(BoundaryReader.Boundary boundary) {
    return new SiteFiles(boundary.field(), Optional.of(boundary), List.of());
  }

  /** Reads them as the mission will, so that a fault shows before it is written. */
  public static SiteFiles read(
      Optional<Path> boundaryFile,
      Optional<String> feature,
      Optional<Path> registerFile,
      ImportContext context) {
    return of(
        boundaryFile.map(file -> BoundaryReader.read(file, feature, context)),
        registerFile,
        context);
  }

  static SiteFiles of(
      Optional<BoundaryReader.Boundary> boundary,
      Optional<Path> registerFile,
      ImportContext context) {
    Optional<Field> given = boundary.map(BoundaryReader.Boundary::field);
    ImportContext near = given.map(field -> context.around(field.frame().origin())).orElse(context);
    List<Sensors.Placed> sensors =
        registerFile
            .map(file -> SensorRegister.read(file, given, near, lorawan(file, near)))
            .orElse(List.of());
    return new SiteFiles(given.orElseGet(() -> FieldAroundSensors.of(sensors)), boundary, sensors);
  }

  /**
   * Whether a file lists sensors, and not a field. Points can be either, so those that outline a
   * field are its corners unless their headings speak of sensors. A doubt gets a note.
   */
  public static boolean isRegister(Path file, ImportContext context) {
    ImportContext trial = context.quiet();
    PointTable points = ifSound(() -> SensorRegister.points(file, trial)).orElse(null);
    if (points == null) {
      return false;
    }
    boolean onlyPoints = ifSound(points::holdsOnlyPoints).orElse(false);
    if (onlyPoints && RegisterColumns.speakOfSensors(points.table())) {
      return true;
    }
    boolean ids = RegisterColumns.mayHoldIds(points.table());
    if (!ifSound(() -> BoundaryReader.offers(file, trial)).orElse(List.of()).isEmpty()) {
      if (ids && (onlyPoints || points.isFromMap())) {
        context
            .notes()
            .add(
                file.toString(),
                onlyPoints
                    ? "Its points are taken as a field's corners. If they are sensors, give the"
                        + " file with --register instead."
                    : "If its points are sensors, give the file with --register too.");
      }
      return false;
    }
    boolean register = points.isFromMap() ? onlyPoints || ids : onlyPoints && ids;
    if (register) {
      context
          .notes()
          .add(file.toString(), "Its points outline no field, and are taken as sensors.");
    }
    return register;
  }

  /** A register of DevEUIs is taken to be of LoRaWAN sensors. */
  private static Optional<LorawanKeys> lorawan(Path register, ImportContext context) {
    ImportContext trial = context.quiet();
    return ifSound(() -> SensorRegister.points(register, trial))
        .filter(
            points ->
                ifSound(
                        () ->
                            RegisterColumns.of(points, /* lorawan= */ false, trial.notes())
                                .areEuis(points.table()))
                    .orElse(false))
        .map(
            unused ->
                new LorawanKeys(
                    Optional.empty(), new MissionFiles(register, named -> {}, context)));
  }
}
