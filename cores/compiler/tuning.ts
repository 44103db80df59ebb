/** When and how much to compile. No setting changes what a program does. */
export interface Tuning {
  /** Instructions that the plain interpreter runs at first. A run that ends sooner would lose by compiling. */
  readonly warmUp: number;
  /** Instructions that it runs whenever stepping has found nothing to compile. */
  readonly rest: number;
  /** While deadlines keep coming sooner than this, only the interpreter runs. */
  readonly tinyBurstMilliseconds: number;
  /** Instructions that are stepped and counted between two looks for hot code. */
  readonly stepsPerLook: number;
  /** How often the CPU must have jumped to an instruction for it to be compiled. */
  readonly hotArrivals: number;
  /**
   * Sampled jumps from one region to another after which the two are compiled as one, for each of their
   * instructions. The jumps have then cost about as much as compiling again will.
   */
  readonly crossingsToMerge: number;
  /** See `FrontEnd.observe`. */
  readonly declinesPerCheck: number;
  /** Of the size that the front end allows a region. One instruction always fits. */
  readonly regionShare: number;
  /** Instructions decoded or translated in each emulated millisecond. */
  readonly workPerMillisecond: number;
}

export const USUAL_TUNING: Tuning = {
  warmUp: 5_000_000,
  rest: 500_000,
  tinyBurstMilliseconds: 0.11,
  stepsPerLook: 50_000,
  hotArrivals: 20,
  crossingsToMerge: 4,
  declinesPerCheck: 200_000,
  regionShare: 1,
  workPerMillisecond: 32,
};

/** For play in real time, where a pause of 16 ms is a gap in the sound. V8 compiles a region all at once. */
export const REAL_TIME_TUNING: Tuning = { ...USUAL_TUNING, regionShare: 0.2, workPerMillisecond: 2 };

/** For checking the compiler: it translates each instruction when the CPU first jumps to it. */
export const EAGER_TUNING: Tuning = {
  ...USUAL_TUNING,
  warmUp: 0,
  rest: 0,
  tinyBurstMilliseconds: 0,
  stepsPerLook: 1,
  hotArrivals: 1,
  crossingsToMerge: 0,
  declinesPerCheck: 100,
  workPerMillisecond: Number.POSITIVE_INFINITY,
};
