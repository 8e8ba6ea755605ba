package org.hoverglean.radio;

import java.util.Arrays;

/**
 * Chooses ALOHA's transmit probability from the decoded uplinks alone, since a real radio cannot
 * tell an empty slot from a collision.
 *
 * <p>It holds a belief over the number of sensors that wait, on a geometric grid, and over how well
 * the channel does against the plan. Each slot updates it by Bayes' rule, each acknowledgement
 * moves it down, and each hover passes on how far it was from the plan. The arithmetic is in floats
 * and uses no library function, so that firmware-bridge/bridge/controller.c gives the same bits.
 *
 * <p>On a stretch, sensors leave behind and enter ahead. Each count implies a density of its own,
 * which sets how many enter, so a wrong plan is put right as the flight goes on.
 */
public final class AlohaController {
  private static final int COUNTS = 80;
  private static final float COUNT_RATIO = 1.1892071f;
  private static final float[] COUNT = new float[COUNTS];
  private static final float[] ONES = new float[COUNTS];
  private static final float CERTAIN = 1L << 31;

  /** How well the channel may do against the plan's model, and the chance of each at first. */
  private static final float[] GAINS = {0.5f, 0.75f, 1};

  private static final float[] GAIN_PRIORS = {0.005f, 0.03f, 0.965f};

  /** The rounds take these quantiles of the belief in turn, so that a wrong guess shows itself. */
  private static final float[] QUANTILES = {0.3f, 0.7f};

  /** On a stretch, the plan's density weighs as much as this many sensors that were counted. */
  private static final float PLAN_WEIGHT = 3;

  /** The chance that a wholly new disk holds a crowd that the last one says nothing about. */
  private static final float SURPRISE = 0.1f;

  static {
    Arrays.fill(ONES, 1);
    COUNT[0] = (float) Contention.FEWEST;
    for (int i = 1; i < COUNTS; i++) {
      COUNT[i] = COUNT[i - 1] * COUNT_RATIO;
    }
  }

  private final float[][] beliefs = new float[GAINS.length][COUNTS];
  private float[] spare = new float[COUNTS];
  private final float[] targets = new float[COUNTS];

  /** One for each quantile, whose probability mostly stays the same for several rounds. */
  private final SlotChances[] chances = {new SlotChances(), new SlotChances()};

  private final int[] below = new int[COUNTS];
  private final float[] shares = new float[COUNTS];

  /** By the plan, the sensors in the disk that were unheard when they came into it. */
  private float expected;

  private float bestLoad;
  private float bestSuccess;

  /** Those of them that have been heard. */
  private float heardHere;

  private int rounds;

  /** Starts a hover, with what the earlier ones have taught. */
  public void arrive(Contention contention) {
    float waiting = (float) contention.waiting();
    // A hover of few sensors says little about the density.
    float kept = expected / (expected + 12);
    if (kept > 0) {
      shift(heardHere, waiting / expected);
    }
    for (int c = 0; c < beliefs.length; c++) {
      float[] belief = beliefs[c];

      for (int i = 0; i < COUNTS; i++) {
        float off = offPlan(COUNT[i], waiting);
        // The plan itself gets a share, so that little is spent on doubting it.
        float prior = (off < 0.03f ? 3 : 0) + 1 / (1 + 0.5f * off * off);
        belief[i] = kept * belief[i] + (1 - kept) * 0.05f * GAIN_PRIORS[c] * prior;
      }
    }
    normalise();
    expected = waiting;
    bestLoad = (float) contention.bestLoad();
    bestSuccess = (float) contention.bestSuccess();
    heardHere = 0;
    rounds = 0;
  }

  /** Starts a stretch that follows on from the last, so that the crowd is still the same. */
  public void goOn(Contention contention) {
    bestLoad = (float) contention.bestLoad();
    bestSuccess = (float) contention.bestSuccess();
  }

  /**
   * Before each round of a stretch: the disk has moved on since the last.
   *
   * @param keptShare of the last disk, which this one still covers
   * @param entering the unheard sensors that the plan expects to have come in
   */
  public void move(double keptShare, double entering) {
    float kept = (float) keptShare;
    float lost = 1 - kept;
    float inflow = (float) entering / (expected + PLAN_WEIGHT);
    float median = COUNT[indexAt(0.5f)];
    expected = Math.max(COUNT[0], kept * expected + (float) entering);
    for (int i = 0; i < COUNTS; i++) {
      targets[i] = staying(COUNT[i], kept) + inflow * (COUNT[i] + heardHere + PLAN_WEIGHT);
    }
    heardHere = Math.max(0, kept * (median + heardHere) - staying(median, kept));
    remap();
    float doubt = SURPRISE * lost;
    for (int i = 0; i < COUNTS; i++) {
      float off = offPlan(COUNT[i], expected);
      float prior = 0.06f * doubt / (1 + 0.5f * off * off);
      for (int c = 0; c < beliefs.length; c++) {
        beliefs[c][i] = (1 - doubt) * beliefs[c][i] + GAIN_PRIORS[c] * prior;
      }
    }
  }

  /** Those that leave have been in the disk longest, so fewer of them are still unheard. */
  private float staying(float waiting, float kept) {
    float lost = 1 - kept;
    return waiting * (1 - lost * (lost + kept * waiting / (waiting + heardHere)));
  }

  private static float offPlan(float count, float planned) {
    return count / planned + planned / count - 2;
  }

  /** The share of a disk that the next one covers, near enough while it has not gone far. */
  public static double keptShare(double lastRadiusM, double radiusM, double movedM) {
    float last = (float) lastRadiusM;
    float radius = (float) radiusM;
    float smaller = Math.min(last, radius);
    float beyond = Math.max(0, (float) movedM - Math.abs(radius - last));
    float gone = 0.63662f * beyond;
    return gone >= smaller ? 0 : smaller / last * (smaller / last) * (1 - gone / smaller);
  }

  /** The probability for a round, in which a sensor sends once at most; in steps of 2^-31. */
  public double choose(int slots) {
    float count = COUNT[indexAt(QUANTILES[rounds % QUANTILES.length])];
    return Math.floor(Math.min(bestLoad / count, 1 / (float) slots) * CERTAIN) / CERTAIN;
  }

  private int indexAt(float quantile) {
    float left = quantile;
    int i = 0;
    for (; i < COUNTS - 1; i++) {
      left -= beliefs[0][i] + beliefs[1][i] + beliefs[2][i];
      if (left <= 0) {
        break;
      }
    }
    return i;
  }

  /** Takes a round's result. Those that were heard wait no longer. */
  public void learn(double probability, int slots, int heard) {
    SlotChances round = chances[rounds % chances.length];
    round.set((float) probability / bestLoad, bestSuccess);
    // Four slots at a time with the successes spread out, so that no product runs out of range.
    for (int slot = 0; slot < slots; slot += 4) {
      for (int c = 0; c < beliefs.length; c++) {
        float[] belief = beliefs[c];
        float[] first = round.of(c, slot, slots, heard);
        float[] second = round.of(c, slot + 1, slots, heard);
        float[] third = round.of(c, slot + 2, slots, heard);
        float[] fourth = round.of(c, slot + 3, slots, heard);
        for (int i = 0; i < COUNTS; i++) {
          belief[i] = belief[i] * first[i] * second[i] * third[i] * fourth[i];
        }
      }
      normalise();
    }
    if (heard > 0) {
      shift((float) -heard, 1);
    }
    heardHere += heard;
    rounds++;
  }

  /** The share of the best success at a multiple of the best load. */
  private static float yieldAt(float load) {
    float fall = 9 / (8 + load);
    float cube = fall * fall * fall;
    return load * (cube * cube * cube);
  }

  private void normalise() {
    float[] poor = beliefs[0];
    float[] fair = beliefs[1];
    float[] full = beliefs[2];
    float sum = 0;
    for (int i = 0; i < COUNTS; i++) {
      sum += poor[i] + fair[i] + full[i];
    }
    float scale = 1 / sum;
    for (int i = 0; i < COUNTS; i++) {
      // No count is ever ruled out.
      poor[i] = poor[i] * scale + 1e-8f;
      fair[i] = fair[i] * scale + 1e-8f;
      full[i] = full[i] * scale + 1e-8f;
    }
  }

  /** Moves the belief in each count n to (n + add) × times. */
  private void shift(float add, float times) {
    for (int i = 0; i < COUNTS; i++) {
      targets[i] = (COUNT[i] + add) * times;
    }
    remap();
  }

  /** Moves the belief in each count to its target, shared between the nearest counts. */
  private void remap() {
    int j = 0;
    for (int i = 0; i < COUNTS; i++) {
      while (j < COUNTS - 2 && COUNT[j + 1] <= targets[i]) {
        j++;
      }
      float share = (targets[i] - COUNT[j]) / (COUNT[j + 1] - COUNT[j]);
      shares[i] = share < 0 ? 0 : share > 1 ? 1 : share;
      below[i] = j;
    }
    for (int c = 0; c < beliefs.length; c++) {
      float[] from = beliefs[c];
      beliefs[c] = spread(from, spare);
      spare = from;
    }
  }

  /** The two counts that are being filled stay in variables, which is several times as quick. */
  private float[] spread(float[] from, float[] to) {
    int j = 0;
    float lower = 0;
    float upper = 0;
    for (int i = 0; i < COUNTS; i++) {
      for (; j < below[i]; j++) {
        to[j] = lower;
        lower = upper;
        upper = 0;
      }
      lower += from[i] * (1 - shares[i]);
      upper += from[i] * shares[i];
    }
    to[j] = lower;
    to[j + 1] = upper;
    Arrays.fill(to, j + 2, COUNTS, 0);
    return to;
  }

  /** For each belief, the chances that a slot gives an uplink, and that it does not. */
  private static final class SlotChances {
    private final float[][] hits = new float[GAINS.length][COUNTS];
    private final float[][] misses = new float[GAINS.length][COUNTS];
    private float loadEach = Float.NaN;
    private float bestSuccess;

    void set(float newLoadEach, float newBestSuccess) {
      if (newLoadEach == loadEach && newBestSuccess == bestSuccess) {
        return;
      }
      loadEach = newLoadEach;
      bestSuccess = newBestSuccess;
      for (int i = 0; i < COUNTS; i++) {
        float success = 0.98f * bestSuccess * yieldAt(COUNT[i] * loadEach);
        for (int c = 0; c < GAINS.length; c++) {
          float chance = 0.001f + GAINS[c] * success;
          hits[c][i] = chance;
          misses[c][i] = 1 - chance;
        }
      }
    }

    /** Of what one slot of a round gave. */
    float[] of(int gain, int slot, int slots, int heard) {
      if (slot >= slots) {
        return ONES;
      }
      return (slot + 1) * heard / slots > slot * heard / slots ? hits[gain] : misses[gain];
    }
  }
}
