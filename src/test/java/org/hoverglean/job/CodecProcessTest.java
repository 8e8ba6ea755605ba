package org.hoverglean.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.hoverglean.FailureException;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.flight.operator.ForwardingOperator;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.ScriptedOperator;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The console lives on after a run has failed, so the run must end its codecs' process. */
@LongCampaign
class CodecProcessTest {
  @TempDir Path folder;
  private final Set<ProcessHandle> sandboxes = new HashSet<>();

  /** It fails once a frame has reached the codec. */
  private final Operator failing =
      new ForwardingOperator(new ScriptedOperator()) {
        @Override
        public void stored(List<Reading> readings) {
          if (!readings.isEmpty()) {
            ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .forEach(sandboxes::add);
            throw new FailureException("The disk is full.", "Free some space.");
          }
        }
      };

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itEndsWithAFailedRun(boolean flown) {
    TextFiles.write(folder.resolve("probe.js"), "function Decoder() { return {value: 1}; }");
    Path file = LorawanSites.write(folder, "EU868", "probe.js,1 min");
    Mission mission = MissionFile.read(file).mission();
    SiteVisit visit =
        SiteVisit.of(
            mission,
            file,
            folder.resolve("run"),
            Optional.empty(),
            Optional.empty(),
            /* simulated= */ true);

    assertThatThrownBy(
            () -> {
              if (flown) {
                fly(visit);
              } else {
                new ListenJob(mission, Optional.empty(), 1, OptionalDouble.of(600), visit)
                    .run(failing, line -> {}, () -> false);
              }
            })
        .hasMessageContaining("The disk is full.");

    assertThat(sandboxes)
        .isNotEmpty()
        .allSatisfy(sandbox -> assertThat(sandbox.onExit()).succeedsWithin(Duration.ofSeconds(20)));
  }

  private void fly(SiteVisit visit) {
    CommandRun.of("plan", visit.source(), "--out", folder.resolve("plan")).succeeded();
    Plan plan = PlanFile.read(folder.resolve("plan"));
    FlightRig rig = new FlightRig(new VirtualLink(SimVehicle.Firmware.PX4, plan, 1), plan, folder);
    rig.context = new SortieContext(plan, plan.sortie(1), failing, LogAccess.simulated());
    rig.payload =
        RadioSource.simulatedLorawan(
                plan, 1, /* bench= */ false, "sensors", 1, visit, visit.folder(), failing)
            .payload();
    rig.fly();
  }
}
