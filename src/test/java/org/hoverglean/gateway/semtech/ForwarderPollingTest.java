package org.hoverglean.gateway.semtech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.PollOrder;
import org.hoverglean.gateway.records.Poller;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.PollTiming;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.sim.field.SimLogger;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.testing.LoggerBench;
import org.hoverglean.testing.LoggerSites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A drain through a packet forwarder, which needs notice of each poll and is deaf while it sends.
 */
class ForwarderPollingTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.08, 1})
  void drainsASensorAndTiesItsClock(double immediateSeconds) {
    Mission mission = LoggerSites.one();
    RadioSpec spec = mission.radio();
    FakeForwarder forwarder = new FakeForwarder(spec);
    forwarder.immediateSeconds = immediateSeconds;
    SimRadio field = new SimRadio(mission, 1);
    SimLogger sensor = field.logger(7);
    double zero = field.unixAtZero();
    PollTiming timing = new PollTiming(spec);
    SplittableRandom random = new SplittableRandom(1);
    forwarder.listener =
        frame -> {
          byte[] bytes = Base64.getDecoder().decode(frame.data());
          double end = zero + frame.endSeconds();
          if (AirCodec.decode(bytes).orElse(null) instanceof Beacon beacon
              && !sensor.isQuiet(beacon.flight(), end)
              && sensor.maySayHello(end)) {
            forwarder.hear(
                sensor.hello(beacon.flight()),
                frame.endSeconds() + spec.leadSeconds() + 0.001 + 3 * beacon.slotSeconds());
          }
          sensor.hear(bytes, end).stream()
              .filter(answer -> random.nextDouble() > 0.1)
              .forEach(
                  answer ->
                      forwarder.hear(
                          answer.bytes(),
                          answer.endSeconds() - zero - timing.airSeconds(answer.bytes().length)));
        };
    List<Reading> readings = new ArrayList<>();
    List<Haul> hauls = new ArrayList<>();
    Gateway gateway = new Gateway(forwarder.radio, spec, true, 1, readings::addAll);
    gateway.pollWith(
        new Poller(
            forwarder.radio, spec, 2, 1, LogAccess.simulated(), PollOrder.USUAL, hauls::add));
    double start = forwarder.now();
    gateway.open(1, 1, new LoggerBench(mission, 1).hover(), 0, start);
    while (readings.isEmpty() && forwarder.now() < start + 15) {
      forwarder.pass(0.02);
      gateway.advance();
    }

    assertThat(readings).hasSize(1);
    assertThat(hauls.stream().flatMap(haul -> haul.records().stream()).map(LoggedRecord::number))
        .hasSize(1008)
        .doesNotHaveDuplicates();
    Contact contact = hauls.get(0).contacts().get(0);
    assertThat(zero + contact.vehicleSeconds() - (double) contact.ticksMs() / 1000 + 1007 * 1200)
        .isCloseTo(sensor.log().secondsOf(1007), within(0.2));
  }
}
