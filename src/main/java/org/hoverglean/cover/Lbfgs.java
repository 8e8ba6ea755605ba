package org.hoverglean.cover;

import java.util.ArrayList;
import java.util.List;

/** Limited-memory BFGS with a backtracking line search, which Commons Math lacks. */
final class Lbfgs {
  private static final int MEMORY = 8;
  private static final int MAX_BACKTRACKS = 10;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A function to minimise. */
  interface Objective {
    /** Returns the value at x, and writes the gradient there. */
    double evaluate(double[] x, double[] gradient);
  }

  /** One remembered move, and the change of gradient that came with it. */
  private static final class Move {
    final double[] step;
    final double[] change;
    final double curvature;
    double weight;

    Move(double[] step, double[] change) {
      this.step = step;
      this.change = change;
      curvature = dot(step, change);
    }
  }

  private Lbfgs() {}

  /**
   * Descends from a start until the iterations run out, or no step helps.
   *
   * @param firstStep the length of a step made with no knowledge of the curvature
   * @param maxStep the farthest that one coordinate may move in one iteration
   */
  static double[] minimise(
      Objective objective, double[] start, int iterations, double firstStep, double maxStep) {
    double[] x = start;
    double[] gradient = new double[x.length];
    double value = objective.evaluate(x, gradient);
    List<Move> moves = new ArrayList<>();
    for (int iteration = 0; iteration < iterations && largest(gradient) > 1e-9; iteration++) {
      double[] uphill = uphill(gradient, moves, firstStep);
      double slope = dot(uphill, gradient);
      double length = Math.min(1, maxStep / largest(uphill));
      double[] nextGradient = new double[x.length];
      boolean moved = false;
      for (int tries = 0; tries < MAX_BACKTRACKS && !moved; tries++, length *= 0.35) {
        double[] next = plus(x, uphill, -length);
        double nextValue = objective.evaluate(next, nextGradient);
        moved = nextValue < value - SUFFICIENT_DECREASE * length * slope;
        if (moved) {
          remember(moves, new Move(plus(next, x, -1), plus(nextGradient, gradient, -1)));
          x = next;
          value = nextValue;
          gradient = nextGradient;
        }
      }
      if (!moved) {
        if (moves.isEmpty()) {
          break;
        }
        moves.clear();
      }
    }
    return x;
  }

  private static void remember(List<Move> moves, Move move) {
    if (move.curvature > 0) {
      moves.add(move);
    }
    if (moves.size() > MEMORY) {
      moves.remove(0);
    }
  }

  /** The gradient times the estimated inverse Hessian, by the two-loop recursion. */
  private static double[] uphill(double[] gradient, List<Move> moves, double firstStep) {
    double[] direction = gradient.clone();
    double scale = firstStep / largest(gradient);
    for (int m = moves.size() - 1; m >= 0; m--) {
      Move move = moves.get(m);
      move.weight = dot(move.step, direction) / move.curvature;
      addTo(direction, move.change, -move.weight);
      if (m == moves.size() - 1) {
        scale = move.curvature / dot(move.change, move.change);
      }
    }
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= scale;
    }
    for (Move move : moves) {
      addTo(direction, move.step, move.weight - dot(move.change, direction) / move.curvature);
    }
    return direction;
  }

  private static double[] plus(double[] a, double[] b, double factor) {
    double[] sum = a.clone();
    addTo(sum, b, factor);
    return sum;
  }

  private static void addTo(double[] a, double[] b, double factor) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * b[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }
}
