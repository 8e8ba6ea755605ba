package org.hoverglean.analysis.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.planner.trial.HoverUplinks;

/**
 * Goes through flights round by round, and notes for each registered sensor the rounds that it
 * missed, the one in which it was first heard, and the strength of every uplink.
 */
public final class SiteEvidence {
  private final Mission site;
  private final double exponent;
  private final Map<Long, LatLon> places = new HashMap<>();
  private final Map<Long, SensorEvidence> bySensor = new HashMap<>();

  /** Losses are measured against the site's mission, with this path-loss exponent. */
  public SiteEvidence(Mission site, double exponent) {
    this.site = site;
    this.exponent = exponent;
    site.sensors().register().forEach(sensor -> places.put(sensor.id(), sensor.position()));
  }

  /** Empty for one that no flight listened for. */
  public Optional<SensorEvidence> of(Sensors.Placed sensor) {
    return Optional.ofNullable(bySensor.get(sensor.id()));
  }

  /** One flight, by the mission that it flew, with its hovers in the order flown. */
  public void add(Mission flown, boolean acknowledged, List<HoverUplinks> hovers) {
    // One that has since been moved had other surroundings.
    List<Sensors.Placed> unmoved =
        flown.sensors().register().stream()
            .filter(sensor -> sensor.position().equals(places.get(sensor.id())))
            .toList();
    RoundReplay replay =
        new RoundReplay(
            flown.with(flown.radio().withPathLoss(exponent)),
            acknowledged,
            site.radio().propagation().sensorLossDb(),
            unmoved,
            id -> bySensor.computeIfAbsent(id, unused -> new SensorEvidence()));
    replay.replay(hovers);
  }
}
