package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.table.CsvEditor;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.geo.LatLon;

/** The register of a mission that is being edited, with the changes that are not saved yet. */
public final class EditedRegister {
  private static final String NEW_FILE = "id,name,lat,lon\n";
  private static final String NEW_LORAWAN_FILE = "dev_eui,name,lat,lon,model,interval\n";

  /** Whether and how it can be changed. */
  public enum RegisterStorage {
    /** A CSV file in decimal degrees. */
    CSV,
    /** A list in the mission's own text, in which a sensor's key is its place. */
    INLINE,
    /** Any other file, of which only a CSV copy can be changed. */
    READ_ONLY
  }

  /** {@code values} are its editable cells, as they are written. */
  public record ListedSensor(String key, LatLon position, Map<String, String> values) {}

  private final List<ListedSensor> sensors = new ArrayList<>();
  private MissionText mission;
  private RegisterStorage storage = RegisterStorage.INLINE;
  private String stamp = "";
  private String digest = "";
  private int orphans;
  private boolean repeatsPositions;

  private EditedRegister(MissionText mission) {
    this.mission = mission;
  }

  /** Empty if the mission names none. Refuses a file that is no list of places at all. */
  public static Optional<EditedRegister> of(MissionText mission, Optional<RegisterDraft> draft) {
    ParsedNode root = mission.root();
    ParsedNode named = root.nearest("sensors.register");
    if (!named.name().equals("sensors.register") || named.isEmpty()) {
      return Optional.empty();
    }
    EditedRegister register = new EditedRegister(mission);
    if (named.isText()) {
      ParsedNode kind = root.nearest("radio.kind");
      MissionFiles files = mission.files(root);
      return Optional.of(
          named.blame(
              () ->
                  register.read(
                      mission.boundary(root).map(read -> files.around(read.field())).orElse(files),
                      named.text(),
                      draft.filter(changes -> changes.file().equals(named.text())),
                      kind.isText() && kind.text().equalsIgnoreCase("lorawan"))));
    }
    for (int i = 0; i < named.items().size(); i++) {
      ParsedNode row = named.items().get(i);
      Map<String, String> values =
          RegisterSheet.EDITABLE.stream()
              .collect(Collectors.toMap(name -> name, name -> SensorRegister.text(row, name)));
      register.sensors.add(new ListedSensor(Integer.toString(i), row.position(), values));
    }
    return Optional.of(register);
  }

  private EditedRegister read(
      MissionFiles files, String name, Optional<RegisterDraft> draft, boolean lorawan) {
    Path file = files.resolve(name).normalize();
    String from = draft.map(RegisterDraft::from).orElse(name);
    byte[] bytes = (lorawan ? NEW_LORAWAN_FILE : NEW_FILE).getBytes(UTF_8);
    if (!from.isEmpty()) {
      Path source = files.resolve(from);
      bytes = TextFiles.bytes(source, SensorRegister.MAX_MEGABYTES);
      stamp = UUID.nameUUIDFromBytes(bytes).toString();
      bytes =
          from.equals(name) ? bytes : new RegisterSheet(source, files.context(), lorawan).asCsv();
    }
    // A shapefile needs its other parts, which only the disk has.
    RegisterSheet sheet =
        new RegisterSheet(
            file, from.equals(name) ? files.context() : files.context().with(file, bytes), lorawan);
    Optional<CsvEditor> editor =
        sheet.columns.containsKey("lat") ? CsvEditor.of(bytes, sheet.table) : Optional.empty();
    storage = editor.isPresent() ? RegisterStorage.CSV : RegisterStorage.READ_ONLY;
    repeatsPositions = sheet.points.repeatsPositions();
    List<String> keys = sheet.keys();
    if (draft.isPresent()) {
      CsvEditor csv =
          editor.orElseThrow(
              () ->
                  new BadInputException(
                      Text.printable(name) + " cannot be rewritten.",
                      "Save it from a spreadsheet or a GIS as CSV, with one lat and one lon column"
                          + " in decimal degrees."));
      keys = apply(draft.get(), sheet, csv);
      bytes = csv.bytes();
      mission = new MissionText(mission.text(), mission.file(), mission.vet(), Map.of(file, bytes));
      sheet = new RegisterSheet(file, files.context().with(file, bytes), lorawan);
    }
    digest = UUID.nameUUIDFromBytes(bytes).toString();
    for (int row = 0; row < keys.size(); row++) {
      Optional<LatLon> position = sheet.positions.get(row);
      if (position.isPresent()) {
        sensors.add(new ListedSensor(keys.get(row), position.get(), sheet.values(row)));
      }
    }
    return this;
  }

  /** Returns the keys of the rows that are left. */
  private List<String> apply(RegisterDraft draft, RegisterSheet sheet, CsvEditor csv) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    sheet.keys().forEach(key -> rows.put(key, rows.size()));
    Map<String, Integer> columns = new HashMap<>(sheet.columns);
    char point = sheet.hasDecimalCommas() ? ',' : '.';
    for (RegisterDraft.SensorChange change : draft.changes()) {
      Integer row =
          change.isNew()
              ? rows.computeIfAbsent(change.sensor(), unused -> csv.addRow())
              : rows.get(change.sensor());
      if (row == null) {
        orphans++;
      } else if (change.removed()) {
        csv.remove(row);
        rows.remove(change.sensor());
      } else {
        Map<String, String> cells = new LinkedHashMap<>(change.values());
        cells.keySet().removeIf(name -> !columns.containsKey(name) && "".equals(cells.get(name)));
        cells.replaceAll(
            (name, text) ->
                name.equals("loss") && text.matches("\\d+[.,]\\d+")
                    ? text.replaceAll("[.,]", "" + point)
                    : CsvWriter.guarded(text));
        change
            .position()
            .ifPresent(
                at -> {
                  cells.put("lat", Text.fixed(at.lat(), 7).replace('.', point));
                  cells.put("lon", Text.fixed(at.lon(), 7).replace('.', point));
                });
        cells.forEach(
            (name, text) ->
                csv.set(
                    row,
                    columns.computeIfAbsent(name, unused -> csv.addColumn(heading(name, sheet))),
                    text));
      }
    }
    return List.copyOf(rows.keySet());
  }

  /** A column called name may hold the ids. */
  private static String heading(String name, RegisterSheet sheet) {
    return name.equals("name") && !sheet.table.find(column -> column.is(name)).isEmpty()
        ? "label"
        : name;
  }

  /** It reads the register as it will be once it is saved. */
  public MissionText mission() {
    return mission;
  }

  /** Without those whose position cannot be read. */
  public List<ListedSensor> sensors() {
    return sensors;
  }

  public RegisterStorage storage() {
    return storage;
  }

  /** Of the file that it starts from, as that is now. */
  public String stamp() {
    return stamp;
  }

  /** Of what it will hold once it is saved. */
  public String digest() {
    return digest;
  }

  /** How many changes are to sensors that another program has since moved or removed. */
  public int orphans() {
    return orphans;
  }

  /** Whether it has further columns of coordinates, which a move leaves as they are. */
  public boolean repeatsPositions() {
    return repeatsPositions;
  }
}
