package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;
import static org.hoverglean.formats.ReadingSteps.ifSound;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.gis.BoundaryReader;
import org.hoverglean.formats.gis.FieldChooser;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Parcel;

/**
 * A mission file that is being edited, and need not be sound yet.
 *
 * @param file names it in messages, and its paths are relative to that
 * @param vet may refuse each file that it names, before that is read
 * @param unsaved what its register will hold once that is saved, by its normalised path
 */
public record MissionText(String text, Path file, Consumer<Path> vet, Map<Path, byte[]> unsaved) {
  /**
   * What can be drawn of it. Docks and zones keep their places in their lists, even if unreadable.
   */
  public record Sketch(
      Optional<Field> field,
      int obstacles,
      List<FieldChooser.Offer> offers,
      List<Optional<LatLon>> docks,
      List<List<Parcel>> zones) {}

  /** A fault, with the dotted path of the value that it concerns, such as {@code docks.0.lat}. */
  public record Blame(String key, int line, String message) {}

  private static final Pattern LACKED = Pattern.compile(" is missing the key (\\w+)\\.");

  public MissionText {
    if (text.getBytes(UTF_8).length > MissionFile.MAX_MEGABYTES << 20) {
      throw new BadInputException(
          format("The mission is larger than the limit of %d MB.", MissionFile.MAX_MEGABYTES),
          "Put its boundary in a file of its own.");
    }
  }

  public MissionText(String text, Path file, Consumer<Path> vet) {
    this(text, file, vet, Map.of());
  }

  public static MissionText read(Path file, Consumer<Path> vet) {
    return new MissionText(TextFiles.read(file, MissionFile.MAX_MEGABYTES), file, vet);
  }

  ParsedNode root() {
    return YamlParser.parse(text, file.toString());
  }

  MissionFiles files(ParsedNode root) {
    return MissionFiles.of(root, file, vet, unsaved);
  }

  public MissionFile parse() {
    return new MissionFile(root(), file, vet, unsaved);
  }

  /**
   * With a value in JSON at a dotted path; {@code null} removes it. All else stays as it is
   * written.
   */
  public MissionText with(String key, String json) {
    // What is not YAML, or has aliases, is refused before it is spliced.
    var unused = root();
    return with(text, key, Json.parse(json, "The value", /* lastWins= */ false));
  }

  private MissionText with(String base, String key, ParsedNode value) {
    if (!key.matches("[a-z_]+(\\.\\w+){0,5}")) {
      throw new BadInputException(
          Text.quote(key) + " is not a key.", "Give one such as radio.power.");
    }
    return new MissionText(
        YamlEditor.set(base, List.of(key.split("\\.", -1)), value), file, vet, unsaved);
  }

  /**
   * What {@code init} would write for this field and register, with a battery; or this text while
   * they are unsound.
   */
  public MissionText withGuesses() {
    ParsedNode root = root();
    Optional<ParsedNode> field = root.find("field");
    Optional<BoundaryReader.Boundary> boundary = boundary(root);
    Optional<String> register =
        Optional.of(root.nearest("sensors.register"))
            .filter(ParsedNode::isText)
            .map(ParsedNode::text);
    if (boundary.isEmpty() && (field.isPresent() || register.isEmpty())) {
      return this;
    }
    Optional<String> name =
        field.map(
            keys ->
                keys.find("boundary")
                    .filter(ParsedNode::isText)
                    .map(ParsedNode::text)
                    .orElse("field"));
    return ifSound(
            () -> {
              MissionFiles files = files(root);
              SiteFiles site =
                  SiteFiles.of(boundary, register.map(files::resolve), files.context());
              String guessed =
                  MissionTemplate.withBattery(
                      MissionTemplate.of(
                          site,
                          name,
                          Optional.empty(),
                          register,
                          root.find("crs").map(ParsedNode::text)),
                      site);
              return field.isPresent()
                  ? with(guessed, "field", field.get())
                  : new MissionText(guessed, file, vet, unsaved);
            })
        .orElse(this);
  }

  /** For {@link Json}: maps, lists and text, with keys in lower case. */
  public Object tree() {
    return tree(root());
  }

  private static Object tree(ParsedNode node) {
    if (node.isMap()) {
      Json.Fields fields = Json.object();
      node.entries().forEach((key, value) -> fields.with(key, tree(value)));
      return fields;
    }
    return node.isList()
        ? node.items().stream().map(MissionText::tree).toList()
        : node.isEmpty() ? "" : node.text();
  }

  Optional<BoundaryReader.Boundary> boundary(ParsedNode root) {
    return ifSound(() -> MissionFile.boundary(root.get("field"), files(root)));
  }

  public Sketch sketch() {
    ParsedNode root = root();
    Optional<BoundaryReader.Boundary> boundary = boundary(root);
    MissionFiles beside =
        ifSound(() -> files(root))
            .orElse(new MissionFiles(file, vet, new ImportContext(Optional.empty(), unsaved)));
    Optional<Field> field =
        boundary.map(BoundaryReader.Boundary::field).or(() -> aroundTheRegister(root, beside));
    MissionFiles files = field.map(beside::around).orElse(beside);
    return new Sketch(
        field,
        boundary.map(read -> read.obstacles().size()).orElse(0),
        field.isPresent()
            ? List.of()
            : ifSound(
                    () ->
                        BoundaryReader.offers(
                            files.resolve(root.get("field").get("boundary").text()),
                            files.context()))
                .orElse(List.of()),
        ifSound(() -> root.get("docks").items()).orElse(List.of()).stream()
            .map(dock -> ifSound(dock::position))
            .toList(),
        ifSound(() -> SurroundingsKeys.zones(root.get("keep_out"))).orElse(List.of()).stream()
            .map(zone -> ifSound(() -> SurroundingsKeys.zone(zone, files)).orElse(List.of()))
            .toList());
  }

  /** What stands for the field of a mission that gives none. */
  private static Optional<Field> aroundTheRegister(ParsedNode root, MissionFiles files) {
    return ifSound(() -> root.find("field").isEmpty())
        .filter(fieldless -> fieldless)
        .flatMap(
            unused ->
                ifSound(
                    () ->
                        FieldAroundSensors.of(
                            MissionFile.register(
                                root.get("sensors").get("register"),
                                Optional.empty(),
                                files,
                                LorawanKeys.of(root, files)))));
  }

  /** Finds what a refusal of this text is about. The key is empty if it names no line. */
  public Blame blame(String refusal) {
    Matcher place =
        Pattern.compile("(?:" + Pattern.quote(file.toString()) + ":(\\d{1,9}): )+")
            .matcher(refusal);
    if (!place.lookingAt()) {
      return new Blame("", 0, refusal);
    }
    String message = refusal.substring(place.end());
    Map<String, ParsedNode> onLine = new LinkedHashMap<>();
    ifSound(this::root).ifPresent(root -> collect(root, "", file + ":" + place.group(1), onLine));
    // Several values may share a line, and most messages name theirs.
    String key =
        onLine.keySet().stream()
            .filter(path -> message.contains(requireNonNull(onLine.get(path)).name()))
            .max(Comparator.comparingInt(path -> requireNonNull(onLine.get(path)).name().length()))
            .or(() -> onLine.keySet().stream().findFirst())
            .orElse("");
    Matcher lacked = LACKED.matcher(message);
    if (lacked.find()) {
      key = message.startsWith("The file") ? lacked.group(1) : key + "." + lacked.group(1);
    }
    return new Blame(key, Integer.parseInt(place.group(1)), message);
  }

  private static void collect(
      ParsedNode node, String path, String place, Map<String, ParsedNode> found) {
    if (!path.isEmpty() && node.place().equals(place)) {
      found.put(path, node);
    }
    String lead = path.isEmpty() ? "" : path + ".";
    if (node.isMap()) {
      node.entries().forEach((key, value) -> collect(value, lead + key, place, found));
    } else if (node.isList()) {
      for (int i = 0; i < node.items().size(); i++) {
        collect(node.items().get(i), lead + i, place, found);
      }
    }
  }
}
