// What the kernel offers to TypeScript; ../exports.ts describes the same functions from there.

import { Adjacency } from './adjacency';
import { CanonicalSearch } from './canonical';
import { Clearing } from './clearing';
import { DoubleDescription } from './double-description';
import { Face } from './face';
import { Group } from './group';
import { Incidences } from './incidences';
import { facetAvoiding } from './initial-facet';
import { Level } from './level';
import { MeetSearch } from './meet-search';
import { List, Span } from './memory';
import { Neighbourhoods } from './neighbourhoods';
import { OpenClass } from './open-class';
import { measure, Row, rowIn, rowLength } from './rows';
import { SetTable } from './set-table';
import { Bits, has, size, words } from './sets';
import { Stabiliser } from './stabiliser';
import { Substitution } from './substitution';
import { Mark, Trace } from './trace';

export { newDigits, writeLines } from './decimal';
export { interleave, leastBetween, multiply, takeResidues } from './dense';
export { classifyRays, rotateAbout } from './neighbours';
export { facetNormals } from './normals';
export {
  coefficientsOf,
  improveState,
  minimise,
  minimiserList,
  newPricer,
  tieCount,
} from './pricing';
export { takeOverflow } from './rows';
export { setSize } from './sets';

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

export function release(address: usize): void {
  heap.free(address);
}

// Faces

/** The face `members` of the cone that `count` rows span, each given as `size` slacks. */
export function newFace(slacks: Span<i32>, count: i32, members: Bits): Face {
  const whole = new Face(count);
  for (let i = 0; i < count; i++) {
    whole.pivots[i] = -1;
    loadRow(whole.row(i), slacks.from(i * size));
  }
  const face = whole.subface(members);
  whole.free();
  return face;
}

export function subface(face: Face, members: Bits): Face {
  return face.subface(members);
}

/** Zeroes the slacks off the face, which a scan of it never reads and which could overflow. */
export function confine(face: Face): void {
  for (let i = 0; i < face.dimension; i++) {
    for (let g = 0; g < size; g++) if (!has(face.members, g)) face.row(i)[g] = 0;
    measure(face.row(i), size);
  }
}

export function faceDimension(face: Face): i32 {
  return face.dimension;
}

export function someFacet(target: Bits, face: Face, interior: Row, avoided: i32, turns: u32): void {
  const block = Span.allocate<i32>(rowLength(size));
  facetAvoiding(rowIn(block, 0, size), face, interior, avoided, turns);
  face.zeroSet(target, rowIn(block, 0, size));
  block.free();
}

export function newSubstitution(generators: Span<i32>, count: i32, width: i32): Substitution {
  return new Substitution(generators, count, width);
}

export function freeFace(face: Face): void {
  face.free();
}

/** A row that lives as long as the instance. */
export function newRow(slacks: Span<i32>): Row {
  const row = rowIn(Span.allocate<i32>(rowLength(size)), 0, size);
  loadRow(row, slacks);
  return row;
}

function loadRow(row: Row, slacks: Span<i32>): void {
  row.clear(rowLength(size) - 1);
  row.copy(slacks, size);
  measure(row, size);
}

// Double description

export function newRays(face: Face, parent: Face): DoubleDescription {
  return new DoubleDescription(face, parent);
}

/** Tells whether the double description is finished. */
export function advanceRays(rays: DoubleDescription, pairs: f64, maxRays: i32): bool {
  rays.advance(pairs, maxRays);
  return rays.finished;
}

/** The generators that have been added. */
export function addedCount(rays: DoubleDescription): i32 {
  return rays.turn;
}

export function rayCount(rays: DoubleDescription): i32 {
  return rays.load;
}

export function freeRays(rays: DoubleDescription): void {
  rays.free();
}

/** A new list of the ends of the edges among `count` rays. After their supports come the constraints. */
export function findEdges(supports: Span<u64>, count: i32, length: i32, dimension: i32): List<i32> {
  const adjacency = new Adjacency(length);
  const ends = new List<i32>();
  adjacency.prepare(supports, count, count, count);
  for (let ray = 1; ray < count; ray++) {
    adjacency.findNeighbours(ray, supports.from(count * length), dimension);
    for (let i = 0; i < adjacency.neighbours.length; i++) {
      if (adjacency.neighbours.items[i] > ray) continue;
      ends.push(ray);
      ends.push(adjacency.neighbours.items[i]);
    }
  }
  adjacency.free();
  return ends;
}

export function newIncidences(dimension: i32): Incidences {
  return new Incidences(dimension);
}

export function beginCut(cone: Incidences, rays: Span<i32>, signs: Span<i8>, count: i32): void {
  cone.beginCut(rays, signs, count);
}

export function advanceCut(cone: Incidences, pairs: f64): bool {
  return cone.advanceCut(pairs);
}

export function cutEdges(cone: Incidences): List<i32> {
  return cone.edges;
}

export function endCut(cone: Incidences, crossings: Span<i32>): void {
  cone.endCut(crossings);
}

export function writeZeroSets(
  target: Bits,
  cone: Incidences,
  rays: Span<i32>,
  count: i32,
  generators: Span<i32>,
): void {
  for (let i = 0; i < count; i++) cone.writeZeros(target.from(i * words), rays[i], generators);
}

export function freeIncidences(cone: Incidences): void {
  cone.free();
}

// Groups and canonical keys

export function newGroup(generators: Span<u16>, count: i32): Group {
  return new Group(generators, count);
}

export function addLevel(
  group: Group,
  count: i32,
  orbit: Span<u16>,
  steps: Span<u16>,
  orbitNames: Span<u16>,
): Level {
  const level = new Level(count, orbit, steps, orbitNames);
  group.levels.push(level);
  return level;
}

/** Says that the level was given `labels` labels in place of its steps. */
export function makeTree(level: Level, labels: i32, parents: Span<u16>, numbers: Span<u16>): void {
  level.makeTree(labels, parents, numbers);
}

export function setNeighbourhoods(group: Group, starts: Span<i32>, entries: Span<u32>): void {
  group.neighbourhoods = new Neighbourhoods(starts, entries);
}

export function closeUnder(group: Group, table: SetTable): void {
  group.closeUnder(table, 0);
}

/** A new table of the first sets in each orbit of the group that `count` permutations generate. */
export function firstOfEachOrbit(table: SetTable, generators: Span<u16>, count: i32): SetTable {
  const group = new Group(generators, count);
  const firsts = group.firstOfEachOrbit(table.sets);
  group.free();
  return firsts;
}

export function newSearch(group: Group): CanonicalSearch {
  return new CanonicalSearch(group);
}

export function classify(search: CanonicalSearch, sets: Bits, count: i32, keys: SetTable): void {
  for (let i = 0; i < count; i++) search.classify(sets.from(i * words), keys);
}

/** Returns the key of `set`, and leaves the rest of the answer to the next four functions. */
export function runSearch(search: CanonicalSearch, set: Bits): Bits {
  search.search(set);
  return search.best.key;
}

export function elementFromKey(search: CanonicalSearch): Span<u16> {
  return search.best.element;
}

export function symmetryCount(search: CanonicalSearch): i32 {
  return search.symmetries.length;
}

export function symmetryAt(search: CanonicalSearch, index: i32): Span<u16> {
  return search.symmetries.at(index);
}

export function stabiliserOrbitLength(search: CanonicalSearch, depth: i32): i32 {
  return search.stabiliserOrbitLength(depth);
}

export function setRememberedBytes(search: CanonicalSearch, bytes: f64): void {
  search.rememberedBytes = bytes;
}

/** Frees the search and its group. */
export function freeSearch(search: CanonicalSearch): void {
  search.group.free();
  search.free();
}

// Tables of sets

export function newTable(): SetTable {
  return new SetTable();
}

export function addToTable(table: SetTable, sets: Bits, count: i32): void {
  for (let i = 0; i < count; i++) table.add(sets.from(i * words));
}

export function tableList(table: SetTable): List<u64> {
  return table.sets;
}

export function freeTable(table: SetTable): void {
  table.free();
}

export function listLength(list: List<u64>): i32 {
  return list.length;
}

export function listItems(list: List<u64>): Bits {
  return list.items;
}

export function freeList(list: List<u64>): void {
  list.free();
}

// Traces

export function newTrace(search: CanonicalSearch): Trace {
  return new Trace(search);
}

/** Empties the trace, and switches it on or off. */
export function resetTrace(trace: Trace, isOn: bool): void {
  trace.tokens.length = 0;
  trace.isOn = isOn;
}

export function addMark(trace: Trace, mark: Mark): void {
  trace.mark(mark);
}

export function witness(trace: Trace, facet: Bits, keys: SetTable): void {
  trace.witness(facet, keys);
}

export function traceTokens(trace: Trace): List<i32> {
  return trace.tokens;
}

export function freeTrace(trace: Trace): void {
  trace.free();
}

// Clearing

export function newStabiliser(search: CanonicalSearch, maxOrder: i32): Stabiliser {
  return new Stabiliser(search, maxOrder);
}

export function freeStabiliser(stabiliser: Stabiliser): void {
  stabiliser.free();
}

export function newClearing(
  face: Face,
  interior: Row,
  stabiliser: Stabiliser,
  trace: Trace,
  witnesses: SetTable,
  budget: f64,
  seeksDeadEnds: bool,
): Clearing {
  return new Clearing(face, interior, stabiliser, trace, witnesses, budget, seeksDeadEnds);
}

export function newOpenClass(key: Bits, stabiliser: Stabiliser, mostMembers: f64): OpenClass {
  return new OpenClass(key, stabiliser, mostMembers);
}

export function freeOpenClass(open: OpenClass): void {
  open.free();
}

/** A ridge of a facet of `face` has three dimensions less, and at least that many generators. */
export function newMeetSearch(
  facet: Bits,
  face: Face,
  stabiliser: Stabiliser,
  classes: Span<OpenClass>,
  count: i32,
  usesApexes: bool,
): MeetSearch {
  return new MeetSearch(facet, face.dimension - 3, stabiliser, classes, count, usesApexes);
}

export function advanceMeetSearch(search: MeetSearch): bool {
  return search.advance();
}

export function meetCount(search: MeetSearch): i32 {
  return search.tests.meets.sets.length;
}

export function freeMeetSearch(search: MeetSearch): void {
  search.free();
}

export function beginClearing(clearing: Clearing, search: MeetSearch): void {
  clearing.begin(search);
}

export function resumeClearing(
  clearing: Clearing,
  faces: Bits,
  depth: i32,
  open: Bits,
  count: i32,
): void {
  clearing.resume(faces, depth, open, count);
}

export function deferredCount(clearing: Clearing): i32 {
  return clearing.deferred.length;
}

export function deferredList(clearing: Clearing, index: i32): List<u64> {
  return clearing.deferred.items[index];
}

export function freeClearing(clearing: Clearing): void {
  clearing.free();
}
