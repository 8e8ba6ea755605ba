package org.hoverglean.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.hoverglean.testing.LongCampaign;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The controller under a disk that flies straight over sensors, against one that is told the crowd
 * before each round. A slot succeeds when exactly one sensor sends in it.
 */
class MovingCrowdTest {
  private static final double RADIUS_M = 28;
  private static final double LENGTH_M = 400;
  private static final int FLIGHTS = 12;

  /** As [x, y]. Clumps hold a disk's worth of sensors each, in a fifth of its width. */
  private static List<double[]> field(double perDisk, boolean clumps, SplittableRandom random) {
    List<double[]> sensors = new ArrayList<>();
    double span = LENGTH_M + 2 * RADIUS_M;
    double count = perDisk * 2 * span / (Math.PI * RADIUS_M);
    while (sensors.size() < count) {
      double x = span * random.nextDouble() - RADIUS_M;
      double y = RADIUS_M * random.nextDouble(-1, 1);
      for (int i = 0; i < (clumps ? perDisk : 1); i++) {
        sensors.add(new double[] {x + random.nextDouble(-5, 5), y + random.nextDouble(-5, 5)});
      }
    }
    return sensors;
  }

  private static int heard(
      List<double[]> field,
      double planned,
      int slots,
      double stepM,
      boolean told,
      SplittableRandom random) {
    List<double[]> unheard = new ArrayList<>(field);
    AlohaController controller = new AlohaController();
    controller.arrive(new Contention(planned, 1, 1 / Math.E));
    for (double x = 0; x < LENGTH_M; x += stepM) {
      List<double[]> crowd = new ArrayList<>();
      for (double[] at : unheard) {
        if ((at[0] - x) * (at[0] - x) + at[1] * at[1] <= RADIUS_M * RADIUS_M) {
          crowd.add(at);
        }
      }
      controller.move(
          AlohaController.keptShare(RADIUS_M, RADIUS_M, stepM),
          planned * 2 * stepM / (Math.PI * RADIUS_M));
      double probability = told ? 1.0 / Math.max(slots, crowd.size()) : controller.choose(slots);
      Map<Integer, List<double[]>> senders =
          crowd.stream()
              .filter(unused -> random.nextDouble() < probability * slots)
              .collect(Collectors.groupingBy(unused -> random.nextInt(slots)));
      int before = unheard.size();
      senders.values().stream().filter(slot -> slot.size() == 1).forEach(unheard::removeAll);
      controller.learn(probability, slots, before - unheard.size());
    }
    return field.size() - unheard.size();
  }

  private static double share(
      double planned, double factor, boolean clumps, int slots, double stepM) {
    SplittableRandom random = new SplittableRandom(1);
    double ours = 0;
    double ideal = 0;
    for (int flight = 0; flight < FLIGHTS; flight++) {
      List<double[]> field = field(planned * factor, clumps, random);
      ours += heard(field, planned, slots, stepM, /* told= */ false, random);
      ideal += heard(field, planned, slots, stepM, /* told= */ true, random);
    }
    return ours / ideal;
  }

  @ParameterizedTest
  @CsvSource({
    "200, 1, false, 1, 0.7, 0.91",
    "200, 0.33, false, 1, 0.7, 0.85",
    "30, 3, false, 1, 0.7, 0.84",
    "30, 1, true, 1, 0.7, 0.66",
    "200, 3, false, 16, 6, 0.89",
    "30, 1, false, 16, 6, 0.96",
    "30, 1, true, 16, 6, 0.75"
  })
  @LongCampaign
  void itHearsNearlyAsManyAsOneThatKnowsTheCrowd(
      double planned, double factor, boolean clumps, int slots, double stepM, double least) {
    assertThat(share(planned, factor, clumps, slots, stepM)).isBetween(least, 1.05);
  }
}
