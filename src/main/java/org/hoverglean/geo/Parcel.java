package org.hoverglean.geo;

import java.util.List;
import java.util.stream.Stream;

/** One piece of ground: an outer ring, then any holes. A ring may or may not repeat its start. */
public record Parcel(List<List<LatLon>> rings) {
  public Parcel {
    rings = rings.stream().map(List::copyOf).toList();
  }

  /** A ring that ends where it starts. */
  public static List<LatLon> closed(List<LatLon> ring) {
    return ring.get(0).equals(ring.get(ring.size() - 1))
        ? ring
        : Stream.concat(ring.stream(), Stream.of(ring.get(0))).toList();
  }
}
