package io.github.fairdro.solver.search;

import java.util.Arrays;

/**
 * The kernel of the branch and bound: for each cone on the path of a depth-first search, the pairs
 * of a point and an indicator that the cone does not decide.
 *
 * <p>Over a box of directions a point's score is a centre ± a radius. Halving the box changes both
 * by one product. The thresholds are cut into buckets, and a histogram of the intervals' optimistic
 * ends gives, for each bucket, the mass that is on whatever the classifier: no sorting is needed.
 * Centres are stored times the indicator's sign, so that every indicator is on at its high end.
 */
final class UndecidedRows {
  static final int MOST_BUCKETS = 256;

  /**
   * Halving a box rounds a centre and a radius once each: by one ulp together, and by less and less
   * after a column's 53rd halving. This many ulps a column cover that and the audit's own rounding.
   */
  private static final double ULPS_PER_COLUMN = 64;

  private final Instance instance;
  private final Indicators indicators;
  private final int count;
  private final double ulps;
  private final WorkCounter counter;
  private final long[] histogram = new long[MOST_BUCKETS + 1];

  /** At [bucket · count + k], the least rate of indicator k in the bucket. */
  private final double[] leastRates;

  private final double[] nearest;
  private final double[] farthest;
  private double leastSensitivity;
  private double leastLength;
  private double greatestSensitivity;
  private double greatestLength;

  private int[] point = new int[0];
  private double[] centre = new double[0];
  private double[] radius = new double[0];

  /** The pairs of indicator k at a level run from start[level · count + k] to the next start. */
  private int[] start;

  /** At [level · count + k], the mass that is on throughout the level's cone. */
  private long[] decided;

  UndecidedRows(Instance instance, WorkCounter counter) {
    this.instance = instance;
    this.counter = counter;
    indicators = instance.indicators;
    count = indicators.count;
    ulps = ULPS_PER_COLUMN * instance.points.dimension * Math.ulp(1.0);
    leastRates = new double[MOST_BUCKETS * count];
    nearest = new double[instance.points.dimension];
    farthest = new double[instance.points.dimension];
    start = new int[32 * count + 1];
    decided = new long[32 * count];
  }

  /** Takes over the arrays of a search that has ended. Only what was written to them is read. */
  void reuse(UndecidedRows ended) {
    point = ended.point;
    centre = ended.centre;
    radius = ended.radius;
  }

  /** Makes level 0 hold the pairs that a cone does not decide. */
  void load(DirectionCone cone) {
    DistinctRows points = instance.points;
    double[] scores = points.scores(cone.centre());
    double[] radii = new double[points.size];
    for (int j = 0; j < points.dimension; j++) {
      double size = Math.abs(cone.centre()[j]) + cone.half()[j];
      double factor = cone.half()[j] + ulps * size;
      double pad = ulps * size * Math.abs(points.pivot[j]);
      double[] column = points.columns[j];
      for (int i = 0; i < radii.length; i++) {
        radii[i] += factor * Math.abs(column[i]) + pad;
      }
    }
    setBox(cone.centre(), cone.half());
    int top = 0;
    for (int k = 0; k < count; k++) {
      int sign = indicators.sign[k];
      double on = (sign > 0 ? cone.to() : -cone.from()) - leastOffset(k, cone.from(), cone.to());
      double off = (sign > 0 ? cone.from() : -cone.to()) - greatestOffset(k);
      int cell = indicators.cell[k];
      start[k] = top;
      for (int i = points.cellStart[cell]; i < points.cellStart[cell + 1]; i++) {
        double middle = sign * scores[i];
        boolean isOn = middle - radii[i] > on;
        decided[k] += isOn ? points.mass[i] : 0;
        if (!isOn && middle + radii[i] >= off) {
          reserve(top + 1);
          point[top] = i;
          centre[top] = middle;
          radius[top++] = radii[i];
        }
      }
    }
    start[count] = top;
    counter.add(loadWork(instance));
  }

  static double loadWork(Instance instance) {
    return 3.0 * instance.pairs() + 1.0 * instance.points.size * instance.points.dimension;
  }

  int size(int level) {
    return start[(level + 1) * count] - start[level * count];
  }

  /** Returns the mean size of a column's entries over some of a level's pairs. */
  double meanEntry(int level, int j) {
    int stride = 1 + size(level) / 64;
    double sum = 0;
    int taken = 0;
    for (int at = start[level * count]; at < start[(level + 1) * count]; at += stride) {
      sum += Math.abs(instance.points.columns[j][point[at]]);
      taken++;
    }
    return sum / Math.max(1, taken);
  }

  /** Sets the box over which the offsets range. */
  void setBox(double[] boxCentre, double[] half) {
    for (int j = 0; j < nearest.length; j++) {
      double size = Math.abs(boxCentre[j]);
      nearest[j] = size > half[j] ? size - half[j] : 0;
      farthest[j] = size + half[j];
    }
    leastSensitivity = instance.sensitivity(nearest) * (1 - ulps);
    leastLength = instance.length(nearest) * (1 - ulps);
    greatestSensitivity = instance.sensitivity(farthest);
    greatestLength = instance.length(farthest);
  }

  /** Returns an offset too small for the box, by more than the rounding of a bucket's number. */
  private double leastOffset(int k, double from, double to) {
    return indicators.offset(k, leastSensitivity, leastLength)
        - 8 * Math.ulp(1.0) * (Math.abs(from) + Math.abs(to));
  }

  private double greatestOffset(int k) {
    return indicators.offset(k, greatestSensitivity, greatestLength);
  }

  /**
   * Fills the level below a given one, for the half of its box whose centre is {@code shift}
   * further along column j (the same box if the shift is 0), and sets the buckets' least rates.
   */
  void narrow(int level, int j, double shift, double from, double to, int buckets) {
    int below = (level + 1) * count;
    if (below + count >= start.length) {
      start = Arrays.copyOf(start, 2 * start.length);
      decided = Arrays.copyOf(decided, start.length);
    }
    reserve(start[below] + size(level) + 1);
    double perBucket = buckets / (to - from);
    for (int k = 0; k < count; k++) {
      int sign = indicators.sign[k];
      double first = sign > 0 ? from : -to;
      start[below + k + 1] =
          narrowIndicator(
              level * count + k,
              instance.points.columns[j],
              sign * shift,
              first - leastOffset(k, from, to),
              first - greatestOffset(k),
              perBucket,
              buckets);
      long on = decided[level * count + k];
      decided[below + k] = on + histogram[buckets];
      accumulate(k, on, buckets);
    }
    counter.add(60 + 3.0 * size(level) + count * (8.0 + buckets));
  }

  /** Moves one indicator's pairs down a level, and returns where those still undecided end. */
  private int narrowIndicator(
      int segment,
      double[] column,
      double shift,
      double origin,
      double off,
      double perBucket,
      int buckets) {
    int[] points = point;
    double[] centres = centre;
    double[] radii = radius;
    long[] mass = instance.points.mass;
    long[] counts = histogram;
    int top = start[segment + count];
    for (int at = start[segment], end = start[segment + 1]; at < end; at++) {
      int i = points[at];
      double step = shift * column[i];
      double middle = centres[at] + step;
      double width = radii[at] - Math.abs(step);
      // The pair is on in every bucket below this one.
      int bucket = Math.min(buckets, Math.max(0, (int) ((middle - width - origin) * perBucket)));
      counts[bucket] += mass[i];
      points[top] = i;
      centres[top] = middle;
      radii[top] = width;
      top +=
          ((bucket - buckets) >>> 31)
              & (int) (Double.doubleToRawLongBits(off - middle - width) >>> 63);
    }
    return top;
  }

  /** Sets the rates of a level's central direction at the middle of each bucket. */
  void centreRates(int level, double[] direction, double from, double to, int buckets) {
    double perBucket = buckets / (to - from);
    double sensitivity = instance.sensitivity(direction);
    double length = instance.length(direction);
    for (int k = 0; k < count; k++) {
      double first = indicators.sign[k] > 0 ? from : -to;
      double origin = first - indicators.offset(k, sensitivity, length) - 0.5 / perBucket;
      for (int at = start[level * count + k]; at < start[level * count + k + 1]; at++) {
        int bucket = Math.min(buckets, Math.max(0, (int) ((centre[at] - origin) * perBucket)));
        histogram[bucket] += instance.points.mass[point[at]];
      }
      accumulate(k, decided[level * count + k], buckets);
    }
    counter.add(30 + 2.0 * size(level) + count * (8.0 + buckets));
  }

  /** Turns the histogram into indicator k's rates, and clears it. */
  private void accumulate(int k, long base, int buckets) {
    boolean rising = indicators.sign[k] > 0;
    int at = rising ? (buckets - 1) * count + k : k;
    int step = rising ? -count : count;
    long on = base;
    for (int bucket = buckets; bucket > 0; bucket--, at += step) {
      on += histogram[bucket];
      histogram[bucket] = 0;
      leastRates[at] = on * (1 / DistinctRows.CELL_MASS);
    }
    histogram[0] = 0;
  }

  /** Fills in each indicator's least rate over the buckets from first to last, both included. */
  void leastRates(int first, int last, double[] rates) {
    for (int k = 0; k < count; k++) {
      rates[k] = leastRates[(indicators.sign[k] > 0 ? last : first) * count + k];
    }
  }

  private void reserve(int size) {
    if (size > point.length) {
      int length = Math.max(1024, size + size / 2);
      point = Arrays.copyOf(point, length);
      centre = Arrays.copyOf(centre, length);
      radius = Arrays.copyOf(radius, length);
    }
  }
}
