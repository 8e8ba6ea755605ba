package org.hoverglean.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.flight.collect.GroundListener;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.ClockMark;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.Poller;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.gateway.records.SiteKey;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;

/** A radio over some loggers, with the real gateway on it and all that this has stored. */
public abstract class LoggerAir implements Radio, Poller.HaulListener {
  public final Mission mission;
  public final List<Reading> readings = new ArrayList<>();
  public final List<LoggedRecord> records = new ArrayList<>();
  public final List<Contact> contacts = new ArrayList<>();
  public final List<RecordGap> gaps = new ArrayList<>();
  public final List<ClockMark> marks = new ArrayList<>();
  public final List<String> remarks = new ArrayList<>();
  public final HeldRecords held = new HeldRecords();
  public SiteKey key = SiteKey.simulated();
  public Gateway gateway;

  protected LoggerAir(Mission mission) {
    this.mission = mission;
  }

  /** At an endless hover. It knows what the earlier flights have stored. */
  public void startFlight(long flight) {
    readings.clear();
    gateway = new Gateway(this, mission.radio(), true, flight, readings::addAll);
    LogAccess site = new LogAccess(key, held, LogAccess.WHOLE_FLIGHT_SECONDS);
    gateway.pollWith(
        Poller.ifLogging(this, mission.radio(), mission.sensors(), flight, site, this)
            .orElseThrow());
    gateway.open(1, 1, hover(), 0, now());
  }

  public Hover hover() {
    Hover h = GroundListener.plan(mission).hovers().get(0);
    return new Hover(
        h.position(),
        h.heightM(),
        h.radiusM(),
        h.slots(),
        h.sinrThreshold(),
        h.transmitProbability(),
        h.listenSeconds(),
        h.holdSeconds(),
        h.slotSuccess(),
        h.rounds(),
        h.wakeDbm(),
        h.contention(),
        h.departure(),
        mission.sensors().register().stream().map(Sensors.Placed::id).toList(),
        Optional.empty());
  }

  @Override
  public void store(Haul haul) {
    records.addAll(haul.records());
    contacts.addAll(haul.contacts());
    gaps.addAll(haul.gaps());
    marks.addAll(haul.marks());
    haul.records().forEach(record -> held.add(record.log(), record.number(), record.number() + 1));
  }

  @Override
  public void remark(String line) {
    remarks.add(line);
  }

  @Override
  public String name() {
    return "loggers on a bench";
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }
}
