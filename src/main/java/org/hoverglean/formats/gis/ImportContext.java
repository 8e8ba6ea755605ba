package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.geo.LatLon;

/**
 * What reading a file may need from outside it, and where it reports.
 *
 * @param crs the system of coordinates whose file names none
 * @param near a place close to what is read, which tells a UTM zone's hemisphere
 * @param unsaved what a table of points will hold once it is saved, by its normalised path
 */
public record ImportContext(
    Optional<Crs> crs, Optional<LatLon> near, Notes notes, Map<Path, byte[]> unsaved) {
  static final String NAME_THE_GRID =
      "Give that with --crs, or with crs: in the mission, such as EPSG:25832, or EPSG:4326 for"
          + " degrees.";

  public ImportContext(Optional<Crs> crs) {
    this(crs, Map.of());
  }

  public ImportContext(Optional<Crs> crs, Map<Path, byte[]> unsaved) {
    this(crs, Optional.empty(), new Notes(), unsaved);
  }

  /** For a trial reading, whose notes nobody is shown. */
  public ImportContext quiet() {
    return new ImportContext(crs, near, new Notes(), unsaved);
  }

  /** With a table of points that is not on the disk as it is here. */
  public ImportContext with(Path file, byte[] content) {
    return new ImportContext(crs, near, notes, Map.of(file.normalize(), content));
  }

  public ImportContext around(LatLon place) {
    return new ImportContext(crs, Optional.of(place), notes, unsaved);
  }

  /** A system that is about to be used for a file. */
  Crs using(Crs system, String file) {
    system.caution().ifPresent(caution -> notes.add(file, caution));
    return system;
  }

  /**
   * For coordinates whose file names no system: the one that was given, or degrees where the
   * numbers can be nothing else. {@code lack} says what is missing, such as "has no .prj file".
   */
  Crs unnamed(String file, String lack) {
    return (x, y) -> {
      boolean degrees = Math.abs(x) <= 360 && Math.abs(y) <= 180;
      if (crs.isPresent() && !(degrees && crs.get().isProjected())) {
        return using(crs.get(), file).position(x, y);
      }
      if (!degrees) {
        throw new BadInputException(
            format("The file %s, so the system of its eastings and northings is unknown.", lack),
            NAME_THE_GRID);
      }
      notes.add(file, "It " + lack + ". Its numbers can only be degrees, and are taken as WGS 84.");
      return Crs.WGS84.position(x, y);
    };
  }
}
