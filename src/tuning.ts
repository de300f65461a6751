// The numbers that choose among methods and share out the time. None can change a result, so any
// may be tuned, with `npm run bench` as the judge. Limits, and the sizes of buffers and steps, stay
// beside their code.

/**
 * Those that a run carries along in its settings, so that a test can reach every path on a small
 * cone.
 */
export interface Thresholds {
  /** Up to this corank a facet goes to double description without further thought. */
  readonly lightCorank: number;
  /** Past this corank a facet is expected to be too much for double description. */
  readonly heavyCorank: number;
  /** A clearing lists at most this many members of an open class, and finds the rest by cosets. */
  readonly orbitLength: number;
  /** A clearing that has taken this long is estimated, and may be given up. */
  readonly reviewMilliseconds: number;
  /**
   * The corner test is tried on a face with at least so many generators for each dimension, and
   * with at most so many open facets through a generator for each.
   */
  readonly cornerGenerators: number;
  readonly cornerFacets: number;
  /** In a cone with fewer generators, a row or a set is too short for a close-up to pay. */
  readonly closeUpGenerators: number;
  /** The classes that one task describes, in 10 to 50 ms. Fewer are left to the main thread. */
  readonly sharedBatch: number;
}

export const THRESHOLDS: Thresholds = {
  lightCorank: 13,
  heavyCorank: 27,
  orbitLength: 1000,
  reviewMilliseconds: 10_000,
  cornerGenerators: 10,
  cornerFacets: 4,
  closeUpGenerators: 600,
  sharedBatch: 1000,
};

/** How a facet is scanned. Its corank is its number of generators less its dimension. */
export const FACETS = {
  /** So few rays are worth trying on any facet: giving up wastes a few milliseconds. */
  trialRays: 2000,
  /** About ten seconds of work, which is as much as one task should take or a crash lose. */
  maxFacetRays: 1_000_000,
  /**
   * A face with a stabiliser this large has few classes of facets, and gains little from more
   * symmetry.
   */
  vastStabiliser: 10_000,
  /** A first facet with a higher corank than this is worth a search for a lighter one. */
  maxFirstCorank: 8,
  /** The most classes in one task. */
  maxBatch: 16_384,
  /** The search for a face's own symmetry takes time that grows with the cube of its size. */
  maxFaceSymmetryGenerators: 300,
  /** The facets that one probe finds. */
  probes: 12,
  /** The faces that stay loaded: enough for the imbedded sequence that a scan is working down. */
  loadedFaces: 24,
  /** The closing tests hardly ever hold for more classes than this, and are not tried. */
  maxSkippedClasses: 2000,
};

/** When a facet is cleared in place of that, and what a clearing may take. */
export const CLEARING = {
  /** The open facets for which clearing costs as much as double description just past light. */
  breakEvenOpenFacets: 20_000,
  growthPerCorank: 2,
  /**
   * Double description gets a trial only if it should take at most this share of a clearing's time. Its
   * own varies threefold either way, and a trial that fails is lost.
   */
  breakEvenTrial: 1,
  /** So few open facets are met in about a second, even if they are listed whole. */
  maxOpenFacets: 3_000_000,
  /** The most entries, over all its elements, of a stabiliser that a clearing lists. */
  maxStabiliserItems: 2 ** 23,
  /** Every clearing lists the open classes, in its task and in the checkpoint. */
  maxOpenClasses: 4000,
  /**
   * Where classes have fewer members than this, there is too little symmetry for clearing to pay.
   */
  leastMeanClass: 100,
  /** A search by cosets for this load takes up to a minute. */
  maxLoad: 4e10,
  /** The guess for a first clearing: about what the search alone takes. */
  firstMillisecondsPerLoad: 2e-6,
  /** A clearing has fixed costs, as if its load were this much more. */
  baseLoad: 2e7,
  /** A clearing measures its work in eliminations, so that it needs no clock. */
  eliminationsPerMillisecond: 600,
  /** A clearing needs about four times the memory of its first meets. */
  maxMeetBytes: 2 ** 27,
  /** A search for them is begun only if it should take a fifth of this. */
  maxSearchMilliseconds: 300_000,
};

/** When a long proof is estimated, and given up for another. */
export const REVIEW = {
  /**
   * A proof is compared with others if it has this many times its first review's time still to go.
   */
  costly: 6,
  /**
   * Among more classes the lightest is as good a start as any, and their estimates would be dear.
   */
  maxRivals: 8,
  /** Estimates are rough, so a proof gives way only to one that looks this many times cheaper. */
  clearLead: 3,
  /** An estimate takes this share of what its proof has taken so far, up to a limit. */
  estimateShare: 0.05,
  maxEstimateMilliseconds: 10_000,
  /** The work on each sample of a proof that is being estimated. */
  nibbleMilliseconds: 2,
};

/** When the corner test is tried, and for how long. */
export const CORNERS = {
  /** The test lists the open facets whole, and is made at one generator of each orbit. */
  maxOpenClasses: 12,
  maxOpenFacets: 20_000,
  maxCorners: 8,
  /**
   * An attempt may take these shares of the time that the scan has taken, or that its proofs still
   * need, or as long as the same classes have held the scan up. The first has a limit, since the past
   * says little of what their clearing would take.
   */
  shareOfPast: 0.5,
  maxBlindMilliseconds: 20_000,
  shareOfFuture: 0.1,
  leastMilliseconds: 1000,
  /** After a failure, it waits until it would get this many times as long. */
  growth: 2.5,
  /** An image of a witness is far cheaper to find than a witness, but not each is of use. */
  maxImages: 50,
};

/** How the listing of a whole cone shares its time with the scan. */
export const RACE = {
  /** A cone of this corank is converted whole in less time than a scan takes to start. */
  maxTinyCorank: 5,
  /** Scanning meets each facet once for each of its ridges, which a smaller group cannot repay. */
  leastUsefulOrder: 12n,
  leastUsefulOrderInLowDimension: 6n,
  /** The method that looks worse gets about this share of the other's time. */
  underdogShare: 0.12,
  /** The favourite runs alone for this long, which is enough for most cones. */
  headStartMilliseconds: 600,
  leastTurnMilliseconds: 100,
  /** A listing takes at least about this long for each facet. */
  listedFacetMilliseconds: 0.003,
  /**
   * However symmetric, so few facets for each generator are most likely quicker to list than to
   * scan.
   */
  fewFacetsPerGenerator: 1,
  /** With fewer, a symmetric cone is probed first, which soon shows that it has many facets. */
  manyGeneratorsPerDimension: 50,
  /** Facets times generators: what the checker can hold, if it lists a whole cone. */
  maxCheckedEntries: 20_000_000,
};

/** How the methods of that listing share theirs. */
export const HULLS = {
  /** Up to so many generators for each coordinate, the kernel's double description goes first. */
  maxKernelGeneratorsPerDimension: 2,
  /** Past so many generators for each dimension, it is not clear which method is best. */
  manyPerDimension: 6,
  maxQuickhullDimension: 12,
  /** In a race, the likely winner gets this many times the time of the other. */
  lead: 8,
  /** The primal-dual method pays a linear program a facet, and loses ground past this many. */
  fewFacetsPerDimension: 3,
  /** Up to this many constraints for each dimension, rays are kept as slacks. */
  maxSlacksPerDimension: 1.5,
};

/** How work is handed to threads and workers. */
export const THREADS = {
  /** A run that is over sooner than this would gain nothing from workers, and starts none. */
  workerDelayMilliseconds: 120,
  /** Long enough that handing over a task costs little, short enough to share the work evenly. */
  taskMilliseconds: 50,
  /** Passing a task through Redis costs a few milliseconds, which is little beside this. */
  clusterTaskMilliseconds: 200,
  /** A task costs this thread up to some milliseconds, so many lanes get longer ones. */
  fewLanes: 6,
  millisecondsPerLane: 8,
  /** Descriptions wait for their reader up to this number for each lane. */
  maxWaitingPerLane: 3,
};
