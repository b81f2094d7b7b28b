// How alike two colours are, before and after matching. The focal colour plays the treated.

/** Which points are compared, and how much each counts after matching. */
export interface Study {
  colors: Int32Array;
  focal: number;
  weights: Float64Array;
}

/** Standardised mean differences, focal minus other. NaN where a colour has no value to average. */
export interface Difference {
  before: number;
  after: number;
}

interface Moments {
  mean: number;
  weightedMean: number;
  variance: number;
}

/** Of one side of the study. Values that are missing, as NaN, are passed over. */
function momentsOf(values: Float64Array, study: Study, ofFocal: boolean): Moments {
  const { colors, focal, weights } = study;
  let [count, mean, squares, weight, weightedMean] = [0, 0, 0, 0, 0];
  for (let point = 0; point < values.length; point++) {
    const value = values[point];
    if ((colors[point] === focal) !== ofFocal || Number.isNaN(value)) continue;
    // Running means are exact for a constant column, whose variance must be 0.
    const step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
    if (weights[point] === 0) continue;
    weight += weights[point];
    weightedMean += (value - weightedMean) * (weights[point] / weight);
  }
  return {
    mean: count > 0 ? mean : Number.NaN,
    weightedMean: weight > 0 ? weightedMean : Number.NaN,
    variance: count > 1 ? squares / (count - 1) : 0,
  };
}

/**
 * Both differences are divided by the focal colour's sample standard deviation before matching, so
 * that only the means can make them differ. Where that is 0, the pooled one stands in.
 */
export function standardisedDifference(values: Float64Array, study: Study): Difference {
  const [focal, other] = [momentsOf(values, study, true), momentsOf(values, study, false)];
  const deviation = Math.sqrt(focal.variance || other.variance / 2);
  const standardised = (difference: number): number =>
    difference === 0 ? 0 : difference / deviation;
  return {
    before: standardised(focal.mean - other.mean),
    after: standardised(focal.weightedMean - other.weightedMean),
  };
}

export interface SampleSizes {
  focal: number;
  focalLinked: number;
  controls: number;
  controlsLinked: number;
  /** Kish's: so many controls of equal weight would give a mean of the same variance. */
  effectiveControls: number;
}

export function sampleSizes({ colors, focal, weights }: Study): SampleSizes {
  const sizes = { focal: 0, focalLinked: 0, controls: 0, controlsLinked: 0 };
  let [sum, squares] = [0, 0];
  for (let point = 0; point < colors.length; point++) {
    const weight = weights[point];
    if (colors[point] === focal) {
      sizes.focal++;
      sizes.focalLinked += Math.sign(weight);
    } else {
      sizes.controls++;
      sizes.controlsLinked += Math.sign(weight);
      sum += weight;
      squares += weight * weight;
    }
  }
  return { ...sizes, effectiveControls: squares > 0 ? (sum * sum) / squares : 0 };
}
