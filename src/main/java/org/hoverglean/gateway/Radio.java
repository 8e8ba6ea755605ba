package org.hoverglean.gateway;

import java.util.List;
import org.hoverglean.geo.LatLon;

/** The radio on the drone. It carries encoded frames, and knows nothing of what they mean. */
public interface Radio {
  /** What it is, for the checklist and the record. */
  String name();

  /** Whether it is known to work now. */
  boolean isAlive();

  /** Tells it where the vehicle is, and the time on the vehicle's clock. */
  void carry(double vehicleSeconds, LatLon position, double heightM);

  void transmit(byte[] frame);

  /** What it has heard since the last call, oldest first. Never blocks. */
  List<Reception> receive();
}
