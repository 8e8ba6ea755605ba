package org.hoverglean.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.Item;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;

/** A sortie as the items of a MAVLink mission. The mission is complete without a ground station. */
public final class SortieItems {
  private SortieItems() {}

  /**
   * Take off, set the speed, hold at each hover, and return. An autopilot's own items go before.
   */
  public static List<Item> of(Plan plan, Sortie sortie) {
    List<Item> items = new ArrayList<>();
    items.add(Item.takeoff(sortie.dock(), sortie.hovers().get(0).heightM()));
    items.add(Item.groundSpeed(plan.mission().vehicle().kinematics().speed()));
    sortie
        .hovers()
        .forEach(
            hover ->
                items.add(Item.waypoint(hover.position(), hover.heightM(), hover.holdSeconds())));
    items.add(Item.returnToLaunch());
    return items;
  }

  /** The items as one autopilot stores them. */
  public static List<Item> of(Plan plan, Sortie sortie, Autopilot autopilot) {
    return Stream.concat(autopilot.reservedItems(sortie.dock()).stream(), of(plan, sortie).stream())
        .toList();
  }
}
