package org.hoverglean.radio;

/**
 * The chance that a slot delivers a packet from a region of the disk, at one SINR threshold.
 *
 * <p>This is Theorem 1 of Bushnaq et al. with its derivatives in closed form; every term is
 * positive, so nothing cancels. The interference integrals do not depend on the transmit
 * probability, so they are taken once and each probability is then cheap to try.
 *
 * <p>Sensors of density λ lie in a disk of radius R, h below the drone, and each sends with
 * probability a. From the slant range r a packet arrives with the power P·G·r^-η, where G is
 * Gamma(m, 1/m), and is decoded if its SINR reaches β ≥ 1. With d² = h² + R², s = mβr^η, z = s·x^-η
 * / m and n = noise / P:
 *
 * <pre>{@code
 * t_0 = -s·n - 2πλa ∫[h,d] (1 - (1+z)^-m) x dx
 * t_k = (s·n if k = 1) + 2πλa·C(m+k-1, k) ∫[h,d] z^k (1+z)^(-m-k) x dx    for 0 < k < m
 * p_0 = exp(t_0),   p_k = Σ[i<k] (1 - i/k)·t_(k-i)·p_i
 * capture(r) = Σ[k<m] p_k
 * P_success = 2πλa ∫[h,d] capture(r) r dr
 * }</pre>
 */
public final class SlotModel {
  private final Footprint footprint;
  private final DiskRegion region;

  /** For each node of the region: s·n. */
  private final double[] noise;

  /** For each node and each k below m: the size of the interference in t_k when all transmit. */
  private final double[][] interference;

  /** The threshold is linear and at least 1, so that a slot delivers one packet at most. */
  public SlotModel(Footprint footprint, DiskRegion region, double sinrThreshold) {
    this.footprint = footprint;
    this.region = region;
    int m = footprint.nakagamiM();
    DiskRegion disk = DiskRegion.disk(footprint);
    double[] interfererLoss = pathLosses(disk);
    double[] loss = pathLosses(region);
    noise = new double[loss.length];
    interference = new double[loss.length][m];
    for (int i = 0; i < loss.length; i++) {
      noise[i] = m * sinrThreshold * loss[i] * footprint.noiseOverPower();
      for (int j = 0; j < interfererLoss.length; j++) {
        double sensors = footprint.densityPerM2() * disk.areaM2[j];
        addInterferers(interference[i], sinrThreshold * loss[i] / interfererLoss[j], sensors);
      }
    }
  }

  private double[] pathLosses(DiskRegion nodes) {
    double h = footprint.heightM();
    double[] losses = new double[nodes.distanceM.length];
    for (int i = 0; i < losses.length; i++) {
      double w = nodes.distanceM[i];
      losses[i] = StrictMath.pow(w * w + h * h, footprint.pathLossExponent() / 2);
    }
    return losses;
  }

  private static void addInterferers(double[] terms, double z, double sensors) {
    int m = terms.length;
    double inverse = 1 / (1 + z);
    double term = 1;
    for (int k = 0; k < m; k++) {
      term *= inverse;
    }
    terms[0] += sensors * (1 - term);
    for (int k = 1; k < m; k++) {
      term *= z * inverse * (m + k - 1) / k;
      terms[k] += sensors * term;
    }
  }

  /** The chance of a packet from the region when each sensor transmits with a given probability. */
  public double success(double transmitProbability) {
    double[] captures = captures(transmitProbability);
    double sum = 0;
    for (int node = 0; node < captures.length; node++) {
      sum += captures[node] * region.areaM2[node];
    }
    return footprint.densityPerM2() * transmitProbability * sum;
  }

  /** For each distance of the region, the chance that a packet from there is decoded. */
  public double[] captures(double transmitProbability) {
    int m = footprint.nakagamiM();
    double[] p = new double[m];
    double[] captures = new double[noise.length];
    for (int node = 0; node < noise.length; node++) {
      p[0] = StrictMath.exp(-noise[node] - transmitProbability * interference[node][0]);
      double capture = p[0];
      for (int k = 1; k < m; k++) {
        double total = noise[node] * p[k - 1];
        for (int i = 0; i < k; i++) {
          total += (k - i) * transmitProbability * interference[node][k - i] * p[i];
        }
        p[k] = total / k;
        capture += p[k];
      }
      captures[node] = capture;
    }
    return captures;
  }

  /** The transmit probability, at most 1, that makes {@link #success} largest. */
  public double bestTransmitProbability() {
    // The best load lies between one and a few dozen senders in a slot.
    double most = Math.min(1, 100 / footprint.sensors());
    double least = Math.min(0.5, 0.5 / footprint.sensors());
    return LogScaleSearch.maximise(this::success, least, most, 5);
  }
}
