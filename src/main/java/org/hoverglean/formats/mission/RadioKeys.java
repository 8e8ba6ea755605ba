package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.geo.Field;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.Dipole;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.Propagation;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.radio.Territory;

/** The {@code radio} of a mission file, both ways. */
public final class RadioKeys {
  private static final double MIN_SLOT_SECONDS = 1e-4;

  static final List<String> COMMON =
      List.of(
          "kind",
          "power",
          "noise",
          "bandwidth",
          "packet",
          "path_loss_exponent",
          "nakagami_m",
          "beamwidth",
          "antenna",
          "lowest_elevation",
          "shadowing",
          "network",
          "acknowledged");
  public static final List<String> LORA_ONLY =
      List.of(
          "region",
          "frequency",
          "spreading_factor",
          "coding_rate",
          "capture",
          "clock_drift",
          "wake_up");

  private static final double UNUSED_BEAMWIDTH_DEG = 90;

  private RadioKeys() {}

  /** The region and channel that init would write for a field; nothing where it knows none. */
  public static Json.Fields guessesFor(Field field) {
    Territory territory = Territory.at(field.frame().origin());
    Json.Fields keys = Json.object();
    territory.usualRegion().ifPresent(region -> keys.with("region", region.name()));
    territory
        .advisedMegahertz()
        .ifPresent(mhz -> keys.with("frequency", Text.number(mhz) + " MHz"));
    return keys;
  }

  /** {@code sensorLossDb} and {@code records} are written under {@code sensors}. */
  static RadioSpec read(ParsedNode node, double sensorLossDb, Optional<Logging> records) {
    int kind =
        node.find("kind").map(word -> word.choice(List.of("shannon", "lora", "lorawan"))).orElse(0);
    if (kind == 2) {
      return LorawanRadioKeys.read(node, sensorLossDb);
    }
    if (kind == 1) {
      return LoraRadioKeys.read(node, sensorLossDb, records);
    }
    if (records.isPresent()) {
      throw node.nearest("kind")
          .error(
              "Records are collected over LoRa only.",
              "Give radio.kind: lora, or remove sensors.records.");
    }
    for (String key : LORA_ONLY) {
      if (node.find(key).isPresent()) {
        throw node.get(key)
            .error(
                node.get(key).name() + " is a setting of LoRa.", "Add kind: lora, or remove it.");
      }
    }
    node.allow(COMMON.toArray(String[]::new));
    RadioSpec radio =
        spec(
            node,
            sensorLossDb,
            node.get("power").quantity(Quantity.POWER, -120, 60),
            noise(node.get("noise")),
            node.get("bandwidth").quantity(Quantity.FREQUENCY, 100, 1e9),
            node.get("packet").quantity(Quantity.DATA, 8, 1e8),
            Optional.empty());
    if (radio.packetBits() / radio.bandwidthHz() < MIN_SLOT_SECONDS) {
      throw node.get("packet")
          .error(
              "A slot would last under 0.1 ms, too short to time.",
              "Use a longer packet or less bandwidth.");
    }
    return radio;
  }

  private static Optional<Dipole> dipole(ParsedNode node) {
    boolean dipole =
        node.find("antenna").map(word -> word.choice(List.of("beam", "dipole"))).orElse(0) == 1;
    ParsedNode foreign = node.find(dipole ? "beamwidth" : "lowest_elevation").orElse(null);
    if (foreign != null) {
      throw foreign.error(
          format("%s is a setting of antenna: %s.", foreign.name(), dipole ? "beam" : "dipole"),
          "Change radio.antenna, or remove it.");
    }
    return Optional.of(node)
        .filter(unused -> dipole)
        .map(
            radio ->
                new Dipole(
                    radio
                        .optional("lowest_elevation", Quantity.ANGLE, 1, 80)
                        .orElse(Dipole.USUAL_ELEVATION_DEG)));
  }

  static double noise(ParsedNode node) {
    return node.quantity(Quantity.POWER, -180, 0);
  }

  static RadioSpec spec(
      ParsedNode node,
      double sensorLossDb,
      double power,
      double noise,
      double bandwidth,
      double bits,
      Optional<LoraChannel> lora) {
    Optional<Dipole> dipole = dipole(node);
    return new RadioSpec(
        power,
        noise,
        bandwidth,
        bits,
        new Propagation(
            node.get("path_loss_exponent")
                .number(RadioSpec.LEAST_EXPONENT, RadioSpec.MOST_EXPONENT),
            node.find("nakagami_m").map(value -> value.whole(1, 20)).orElse(1),
            node.optional("shadowing", Quantity.DECIBELS, 0, 20).orElse(0),
            sensorLossDb),
        dipole.isPresent()
            ? UNUSED_BEAMWIDTH_DEG
            : node.get("beamwidth").quantity(Quantity.ANGLE, 5, 170),
        dipole,
        node.find("network").map(value -> value.whole(0, 0xFFFF)).orElse(RadioSpec.USUAL_NETWORK),
        node.find("acknowledged").map(ParsedNode::flag),
        lora);
  }

  static Json.Fields write(Mission mission) {
    Json.Fields fields = write(mission.radio());
    if (mission.sensors().areLorawan()) {
      fields.with("kind", "lorawan").entries().keySet().removeAll(LorawanRadioKeys.NOT_LORAWAN);
    }
    return fields;
  }

  private static Json.Fields write(RadioSpec radio) {
    Json.Fields fields =
        Json.object("kind", radio.lora().isPresent() ? "lora" : "shannon")
            .with("power", Quantity.POWER.write(radio.powerDbm()))
            .with("noise", Quantity.POWER.write(radio.noiseDbm()))
            .with("bandwidth", Quantity.FREQUENCY.write(radio.bandwidthHz()))
            .with("packet", Quantity.DATA.write(radio.packetBits()))
            .with("path_loss_exponent", radio.pathLossExponent())
            .with("nakagami_m", radio.nakagamiM());
    radio
        .dipole()
        .ifPresentOrElse(
            whips ->
                fields
                    .with("antenna", "dipole")
                    .with("lowest_elevation", Quantity.ANGLE.write(whips.lowestElevationDeg())),
            () -> fields.with("beamwidth", Quantity.ANGLE.write(radio.beamwidthDeg())));
    if (radio.propagation().shadowingDb() > 0) {
      fields.with("shadowing", Quantity.DECIBELS.write(radio.propagation().shadowingDb()));
    }
    fields.with("network", radio.network());
    radio.acknowledged().ifPresent(acknowledged -> fields.with("acknowledged", acknowledged));
    radio
        .lora()
        .ifPresent(
            lora ->
                fields
                    .with("region", lora.region().name())
                    .with("frequency", Quantity.FREQUENCY.write((double) lora.frequencyHz()))
                    .with("spreading_factor", lora.spreadingFactor())
                    .with("coding_rate", "4/" + lora.codingRate())
                    .with("capture", Quantity.DECIBELS.write(lora.captureDb()))
                    .with("clock_drift", Quantity.PPM.write(lora.driftPpm()))
                    .with("wake_up", Quantity.TIME.write(lora.wakeUpSeconds())));
    return fields;
  }
}
