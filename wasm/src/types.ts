/** Coordinates, either flat (`x0, y0, x1, y1, ...`, with `dim`) or one row for each point. */
export type Points = ArrayLike<number> | ArrayLike<bigint> | ReadonlyArray<ArrayLike<number>>;

/** One number for all points, or one for each point. */
export type PerPoint = number | ArrayLike<number>;

/** A colour or a stratum. Labels are compared as given, so `1` and `'1'` differ. */
export type Label = number | string | bigint | boolean;

/**
 * What a link costs: its Lp distance, the square of that, or the kilometres of great circle between
 * two places, each given as longitude and latitude in degrees.
 */
export type Metric = 'distance' | 'squared' | 'haversine';

/** A division of the points into groups that no link crosses. */
export interface Strata {
  /** One label for each point. Only points with equal labels may link. */
  strata?: ArrayLike<Label> | undefined;
}

/** How long a link may be, and what happens when some links cannot be made. */
export interface Rules {
  /** No link is longer. It is never squared, and in km for places. Default `Infinity`. */
  maxDistance?: number | undefined;
  /** Go without the fewest links, instead of failing with `NO_COVER`. Not with `penalty`. */
  partial?: boolean | undefined;
}

/** How many links each point needs, how many it can take, and the price of going without. */
export interface Demands {
  /** The price of each link that a point goes without. Default `Infinity`. */
  penalty?: PerPoint | undefined;
  /** The links a point needs. Default 1. For two colours and the default method. */
  minDegree?: PerPoint | undefined;
  /**
   * The links a point can take, with the default method. Default `Infinity`. 1 pairs the points up,
   * whatever their colours; any other bound needs two colours.
   */
  maxDegree?: PerPoint | undefined;
}

/** A coloured point set. It is read at the call, and never changed or detached. */
export interface Input extends Demands, Strata, Rules {
  /** The coordinates: finite numbers. */
  points: Points;
  /** The number of coordinates of each point. Required for flat points. */
  dim?: number | undefined;
  /** One label for each point. Left out, every point has its own colour. */
  colors?: ArrayLike<Label> | undefined;
}

/** A report on a running call. */
export interface Progress {
  /** What the solver is doing. The names may differ between releases. */
  stage: string;
  /** From 0 to 1. It never falls during a call. */
  fraction: number;
}

/** The options of `verify`, which every other function takes too. */
export interface VerifyOptions {
  /** The Lp norm, from 1 to `Infinity`. Default 2. Not with `'haversine'`. */
  p?: number | undefined;
  /** What a link costs. Penalties, bounds and radii are in its unit. Default `'distance'`. */
  metric?: Metric | undefined;
  /**
   * Ends the call with the signal's reason. `linkcover/worker` honours it at any moment; the
   * calling thread honours it before the start and after each progress report.
   */
  signal?: AbortSignal | undefined;
  /** Called several times a second on long work. If it throws, the call ends with that error. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** The options of `solve` and `nearestForeign`. */
export interface Options extends VerifyOptions {
  /**
   * The relative excess allowed; 0 asks for the optimum. Left out, the answer is within 0.01, and
   * as much closer as a little under a second's work brings it. For neighbours the default is 0.
   */
  epsilon?: number | undefined;
  /** `'auto'`, the fast default, or `'shifting'`, the scheme of Bandyapadhyay and Xue. */
  method?: 'auto' | 'shifting' | undefined;
  /** With `method: 'shifting'`, also return each point's band, window and cell in `stats`. */
  partition?: boolean | undefined;
}

/** The options of `link`. */
export interface LinkOptions extends Omit<Options, 'partition'>, Rules {
  /** The number of coordinates of each point. Required for flat points. */
  dim?: number | undefined;
  /** The penalty of every point of both sets. */
  penalty?: number | undefined;
  /** The links that every point of both sets needs. */
  minDegree?: number | undefined;
  /** The links that every point of both sets can take. */
  maxDegree?: number | undefined;
  /** Settings for the first set, which replace those given for both. */
  a?: (Demands & Strata) | undefined;
  /** Settings for the second set, which replace those given for both. */
  b?: (Demands & Strata) | undefined;
}

/** The options of `assign`. Its only `method` is `'auto'`. */
export interface AssignOptions extends Options, Pick<Rules, 'maxDistance'> {
  /** The number of coordinates of each point. Required for flat points. */
  dim?: number | undefined;
  /**
   * What each point without a partner pays. With a penalty the total is made least, where without
   * one as many pairs as possible are made.
   */
  penalty?: number | undefined;
  /** The first set's own penalty, and its strata. Give strata for both sets or for neither. */
  a?: (Pick<Demands, 'penalty'> & Strata) | undefined;
  /** The same for the second set. */
  b?: (Pick<Demands, 'penalty'> & Strata) | undefined;
}

/** How much of a set is at each of its points. */
export interface Masses {
  /** One number from 0 for each point, scaled to a total of 1. Default equal. */
  mass?: ArrayLike<number> | undefined;
}

/** The options of `transport`. Its only `method` is `'auto'`. */
export interface TransportOptions extends Options {
  /** The number of coordinates of each point. Required for flat points. */
  dim?: number | undefined;
  /** The masses of the first set. */
  a?: Masses | undefined;
  /** The masses of the second set. */
  b?: Masses | undefined;
}

/** The options of `whiten`. */
export interface WhitenOptions {
  /** The number of coordinates of each point. Required for flat points. */
  dim?: number | undefined;
  /** `'standardize'` gives each column variance 1; `'mahalanobis'` also removes correlations. */
  method: 'standardize' | 'mahalanobis';
}

/** The proof of a lower bound: a ball around each point and a moat around each set of points. */
export interface Certificate {
  /** Each point's radius. */
  radii: Float64Array;
  /** Each point's innermost set, or -1. */
  setOf: Int32Array;
  /** The set directly around each set (a higher number), or -1. */
  setParent: Int32Array;
  /** The width of each set's moat. */
  setWidth: Float64Array;
  /** When `partial` left links missing: what stands for every point's penalty. */
  price?: number;
  /** When `partial` left links missing: -1, 0 or 1 for each point. No cover misses fewer. */
  shortage?: Int8Array;
  /** Where `shortage` alone cannot prove that: the island of each point whose shortage is 1, or -1. */
  islands?: Int32Array;
}

/** Each point's part under the chosen shift, numbered from 0; -1 for a point with a free link. */
export interface Partition {
  /** Each point's band: points whose nearest foreign neighbours are similarly far. */
  band: Int32Array;
  /** Each point's window: a box of bounded extent within its band. */
  window: Int32Array;
  /** Each point's cell: points of one colour that are solved as one. */
  cell: Int32Array;
}

/** What the stages of `method: 'shifting'` did. */
export interface ShiftingStats {
  /** The number of occupied bands. */
  bands: number;
  /** The number of occupied windows. */
  windows: number;
  /** The number of occupied cells. */
  cells: number;
  /** How many shifts were solved. */
  shiftsTried: number;
  /** The chosen offset of the bands. */
  bandShift: number;
  /** The chosen offset of the windows, one for each axis. */
  windowShift: number[];
  /** The nodes of the largest matching problem that was solved. */
  largestSubproblem: number;
  /** Present when the option `partition` is true. */
  partition?: Partition;
}

/** What a call did, stage by stage. */
export interface Stats {
  /** The method that ran. */
  method: 'auto' | 'shifting';
  /** The solver's time, without copying the input and the result. */
  milliseconds: number;
  /** The time of each stage. The names may differ between releases. */
  stages: { name: string; milliseconds: number }[];
  /** Present for `method: 'shifting'`. */
  shifting?: ShiftingStats;
}

/** The cost of an answer, and how far above the optimum it can be. */
export interface Quality {
  /** The total cost of the links, plus penalties paid. */
  cost: number;
  /** No answer costs less; with `partial`, none that misses as few links. */
  lowerBound: number;
  /** `cost / lowerBound - 1`, or 0 when the cost is 0. At most epsilon. */
  gap: number;
}

/** The result of `solve`. */
export interface Cover extends Quality {
  /** `i0, j0, i1, j1, ...` in the input's numbering: `i < j`, sorted, none removable. */
  edges: Uint32Array;
  /** Each point's connected component, numbered from 0 in order of first point. */
  groups: Uint32Array;
  /** The links that `minDegree` asks for and that are not made, over all points. */
  missing: number;
  /** The proof of `lowerBound`. */
  certificate: Certificate;
  /** What the method did. */
  stats: Stats;
}

/** What every checker reads of an answer. */
export interface ClaimedQuality {
  /** The claimed cost. */
  cost: number;
  /** The claimed lower bound. */
  lowerBound: number;
  /** Checked when present. */
  gap?: number | undefined;
}

/** What `verify` reads of a cover. Every checker takes an answer that went through JSON. */
export interface ClaimedCover extends ClaimedQuality {
  /** `i0, j0, i1, j1, ...` */
  edges: ArrayLike<number>;
  /** Checked when present. */
  groups?: ArrayLike<number> | undefined;
  /** Checked when present. */
  missing?: number | undefined;
  /** The claimed proof of `lowerBound`. */
  certificate: Record<'radii' | 'setOf' | 'setParent' | 'setWidth', ArrayLike<number>> & {
    price?: number | undefined;
    shortage?: ArrayLike<number> | undefined;
    islands?: ArrayLike<number> | undefined;
  };
}

/** What `verifyLink` and `verifyAssign` read of a result. The links may be in any order. */
export interface ClaimedLinks extends Omit<ClaimedCover, 'edges' | 'groups'> {
  /** Each link's point in the first set. */
  a: ArrayLike<number>;
  /** Each link's point in the second set. */
  b: ArrayLike<number>;
  /** Checked when present. */
  partnerOfA?: ArrayLike<number> | undefined;
  /** Checked when present. */
  partnerOfB?: ArrayLike<number> | undefined;
}

/** What `verifyTransport` reads of a plan. */
export interface ClaimedPlan extends ClaimedQuality, Record<'a' | 'b' | 'flow', ArrayLike<number>> {
  /** The claimed proof of `lowerBound`. */
  potentials: Record<'a' | 'b', ArrayLike<number>>;
}

/** The result of `link`. Link `k` joins the points `a[k]` and `b[k]`. */
export interface Links extends Quality {
  /** Each link's point in the first set. */
  a: Uint32Array;
  /** Each link's point in the second set. */
  b: Uint32Array;
  /** The links that the points of both sets need and do not get. */
  missing: number;
  /** The proof of `lowerBound`, for the points of `a` and then those of `b`. */
  certificate: Certificate;
  /** What the method did. */
  stats: Stats;
}

/** The result of `assign`. */
export interface Pairs extends Links {
  /** For each point of `a`, its partner in `b`, or -1. */
  partnerOfA: Int32Array;
  /** For each point of `b`, its partner in `a`, or -1. */
  partnerOfB: Int32Array;
}

/** The result of `transport`. The mass `flow[k]` moves from point `a[k]` to point `b[k]`. */
export interface Plan extends Omit<Links, 'missing' | 'certificate'> {
  /** The mass on each link, above 0. The flows add up to 1. */
  flow: Float64Array;
  /**
   * The proof of `lowerBound`, which is the sum of mass times potential: no `a[i] + b[j]` is more
   * than the cost of that pair.
   */
  potentials: { a: Float64Array; b: Float64Array };
}

/** The result of a checker. */
export interface Verdict {
  /** Whether the edges are a cover of the claimed cost, and the certificate proves the bound. */
  valid: boolean;
  /** The first fault found. Absent when valid. */
  reason?: string;
  /** The cost recomputed from the edges; NaN if the cover is malformed. */
  cost: number;
  /** What the certificate proves; 0 if it proves nothing. */
  lowerBound: number;
}

/** The result of `nearestForeign`. */
export interface Neighbors {
  /** Each point's nearest point of another colour. */
  index: Uint32Array;
  /** The cost of a link to that point. */
  distance: Float64Array;
}

/** The functions, synchronous. They throw where the asynchronous ones reject. */
export interface Solver {
  /** The shortest links between colours that touch every point, within 1 + epsilon. */
  solve(input: Input, options?: Options): Cover;
  /** The shortest links between two sets that touch every point of both, within 1 + epsilon. */
  link(a: Points, b: Points, options?: LinkOptions): Links;
  /** One to one: as many links as possible, and then the least cost, within 1 + epsilon. */
  assign(a: Points, b: Points, options?: AssignOptions): Pairs;
  /** The cheapest way to move the mass of one set onto the other, within 1 + epsilon. */
  transport(a: Points, b: Points, options?: TransportOptions): Plan;
  /** Recomputes a cover's coverage, cost and lower bound from the input alone. */
  verify(input: Input, cover: ClaimedCover, options?: VerifyOptions): Verdict;
  /** `verify` for the result of `link`, with the sets and the options of that call. */
  verifyLink(a: Points, b: Points, links: ClaimedLinks, options?: LinkOptions): Verdict;
  /** `verify` for the result of `assign`, with the sets and the options of that call. */
  verifyAssign(a: Points, b: Points, pairs: ClaimedLinks, options?: AssignOptions): Verdict;
  /** `verify` for the result of `transport`, with the sets and the options of that call. */
  verifyTransport(a: Points, b: Points, plan: ClaimedPlan, options?: TransportOptions): Verdict;
  /** Each point's nearest point of another colour, within 1 + epsilon. */
  nearestForeign(input: Input, options?: Options): Neighbors;
  /** Flat coordinates whose L2 distance is the standardised or the Mahalanobis one. */
  whiten(points: Points, options: WhitenOptions): Float64Array;
}
