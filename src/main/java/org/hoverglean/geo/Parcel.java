package org.hoverglean.geo;

import java.util.List;

/** One piece of ground: an outer ring, then any holes. A ring may or may not repeat its start. */
public record Parcel(List<List<LatLon>> rings) {
  public Parcel {
    rings = rings.stream().map(List::copyOf).toList();
  }
}
