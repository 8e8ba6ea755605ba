package org.hoverglean.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reception;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.geo.LatLon;

/** A radio that keeps what it is given to send, and hears what a test puts in. */
public final class FakeRadio implements Radio {
  public final List<Beacon> beacons = new ArrayList<>();
  public final List<Reception> waiting = new ArrayList<>();
  public boolean alive = true;

  @Override
  public String name() {
    return "<b>fake</b> radio";
  }

  @Override
  public boolean isAlive() {
    return alive;
  }

  @Override
  public void carry(double vehicleSeconds, LatLon position, double heightM) {}

  @Override
  public void transmit(byte[] frame) {
    beacons.add((Beacon) AirCodec.decode(frame).orElseThrow());
  }

  @Override
  public List<Reception> receive() {
    List<Reception> heard = List.copyOf(waiting);
    waiting.clear();
    return heard;
  }

  public void hear(int network, long sensor, float value, double afterBeaconSeconds) {
    waiting.add(
        new Reception(
            AirCodec.encode(
                new Uplink(network, sensor, 0, Optional.of(Missions.CENTRE), List.of(value))),
            afterBeaconSeconds,
            -70,
            9));
  }
}
