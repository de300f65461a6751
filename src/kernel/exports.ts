/** An address in the kernel's memory. */
export type Pointer = number;

/** The functions of assembly/index.ts, where they are explained. A boolean arrives as 0 or 1. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  setSize(size: number): void;
  setRememberedBytes(search: Pointer, bytes: number): void;
  allocate(bytes: number): Pointer;
  release(address: Pointer): void;
  takeOverflow(): number;

  newFace(slacks: Pointer, count: number, members: Pointer): Pointer;
  subface(face: Pointer, members: Pointer): Pointer;
  confine(face: Pointer): void;
  faceDimension(face: Pointer): number;
  newSubstitution(generators: Pointer, count: number, width: number): Pointer;
  facetNormals(
    target: Pointer,
    face: Pointer,
    substitution: Pointer,
    facets: Pointer,
    count: number,
    width: number,
  ): void;
  someFacet(
    target: Pointer,
    face: Pointer,
    interior: Pointer,
    avoided: number,
    turns: number,
  ): void;
  freeFace(face: Pointer): void;
  newRow(slacks: Pointer): Pointer;

  newRays(face: Pointer, parent: Pointer): Pointer;
  advanceRays(rays: Pointer, pairs: number, maxRays: number): number;
  addedCount(rays: Pointer): number;
  rayCount(rays: Pointer): number;
  freeRays(rays: Pointer): void;
  findEdges(supports: Pointer, count: number, length: number, dimension: number): Pointer;
  newIncidences(dimension: number): Pointer;
  beginCut(cone: Pointer, rays: Pointer, signs: Pointer, count: number): void;
  advanceCut(cone: Pointer, pairs: number): number;
  cutEdges(cone: Pointer): Pointer;
  endCut(cone: Pointer, crossings: Pointer): void;
  writeZeroSets(
    target: Pointer,
    cone: Pointer,
    rays: Pointer,
    count: number,
    generators: Pointer,
  ): void;
  freeIncidences(cone: Pointer): void;

  newGroup(generators: Pointer, count: number): Pointer;
  addLevel(
    group: Pointer,
    count: number,
    orbit: Pointer,
    steps: Pointer,
    orbitNames: Pointer,
  ): Pointer;
  makeTree(level: Pointer, labels: number, parents: Pointer, labelNumbers: Pointer): void;
  setNeighbourhoods(group: Pointer, starts: Pointer, entries: Pointer): void;
  closeUnder(group: Pointer, table: Pointer): void;
  firstOfEachOrbit(table: Pointer, generators: Pointer, count: number): Pointer;
  newSearch(group: Pointer): Pointer;
  classify(search: Pointer, sets: Pointer, count: number, keys: Pointer): void;
  runSearch(search: Pointer, set: Pointer): Pointer;
  elementFromKey(search: Pointer): Pointer;
  symmetryCount(search: Pointer): number;
  symmetryAt(search: Pointer, index: number): Pointer;
  stabiliserOrbitLength(search: Pointer, depth: number): number;
  freeSearch(search: Pointer): void;

  interleave(target: Pointer, rows: Pointer, count: number, width: number): void;
  multiply(target: Pointer, blocks: Pointer, count: number, width: number, vector: Pointer): void;
  takeResidues(target: Pointer, values: Pointer, count: number, modulus: number): void;
  leastBetween(values: Pointer, start: number, end: number, bound: number): number;

  newDigits(): Pointer;
  writeLines(
    target: Pointer,
    entries: Pointer,
    width: number,
    separator: number,
    digits: Pointer,
    runs: Pointer,
    runCount: number,
    margins: Pointer,
  ): number;

  newPricer(r: number, hasTriples: boolean, orbitals: Pointer): Pointer;
  coefficientsOf(pricer: Pointer, degree: number): Pointer;
  improveState(pricer: Pointer, state: Pointer, steps: number): void;
  minimise(pricer: Pointer, mostMinimisers: number): number;
  tieCount(pricer: Pointer): number;
  minimiserList(pricer: Pointer): Pointer;

  newTable(): Pointer;
  addToTable(table: Pointer, sets: Pointer, count: number): void;
  tableList(table: Pointer): Pointer;
  freeTable(table: Pointer): void;
  listLength(list: Pointer): number;
  listItems(list: Pointer): Pointer;
  freeList(list: Pointer): void;

  classifyRays(
    rays: Pointer,
    start: number,
    end: number,
    facet: Pointer,
    trace: Pointer,
    keys: Pointer,
  ): void;
  rotateAbout(
    ridges: Pointer,
    count: number,
    facet: Pointer,
    face: Pointer,
    trace: Pointer,
    keys: Pointer,
  ): void;

  newTrace(search: Pointer): Pointer;
  resetTrace(trace: Pointer, isOn: number): void;
  addMark(trace: Pointer, mark: number): void;
  witness(trace: Pointer, facet: Pointer, keys: Pointer): void;
  traceTokens(trace: Pointer): Pointer;
  freeTrace(trace: Pointer): void;

  newStabiliser(search: Pointer, maxOrder: number): Pointer;
  freeStabiliser(stabiliser: Pointer): void;
  newClearing(
    face: Pointer,
    interior: Pointer,
    stabiliser: Pointer,
    trace: Pointer,
    witnesses: Pointer,
    budget: number,
    seeksDeadEnds: boolean,
  ): Pointer;
  newOpenClass(key: Pointer, stabiliser: Pointer, mostMembers: number): Pointer;
  freeOpenClass(open: Pointer): void;
  newMeetSearch(
    facet: Pointer,
    face: Pointer,
    stabiliser: Pointer,
    classes: Pointer,
    count: number,
    usesApexes: boolean,
  ): Pointer;
  advanceMeetSearch(search: Pointer): number;
  meetCount(search: Pointer): number;
  freeMeetSearch(search: Pointer): void;
  beginClearing(clearing: Pointer, search: Pointer): void;
  resumeClearing(
    clearing: Pointer,
    faces: Pointer,
    depth: number,
    open: Pointer,
    count: number,
  ): void;
  deferredCount(clearing: Pointer): number;
  deferredList(clearing: Pointer, index: number): Pointer;
  freeClearing(clearing: Pointer): void;
}
