package org.hoverglean.plan;

import java.util.Optional;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;

/**
 * What the user asks for.
 *
 * @param dock where the vehicle takes off and lands; when absent, the planner proposes a place
 */
public record Mission(
    Field field,
    Optional<LatLon> dock,
    Sensors sensors,
    Goal goal,
    RadioSpec radio,
    VehicleSpec vehicle,
    Limits limits) {}
