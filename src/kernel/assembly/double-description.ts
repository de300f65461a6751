// The paper's section 2.3: all the facets of a face at once, by Motzkin's double description.
//
// The echelon rows of the face are the extreme rays of the cone of functionals that are
// non-negative on its basis. Each further generator is one more constraint on that cone.

import { Adjacency } from './adjacency';
import { Face } from './face';
import { dispose, List, Span } from './memory';
import { RowPool } from './row-pool';
import { eliminate, measure, overflowed, Row, rowLength } from './rows';
import { add, Bits, cardinality, has, size, wordsFor } from './sets';

/**
 * A ray is a support and a row. Bit i of a support stands for `generators[i]`. The row has only
 * the slacks that are still needed: first on the passengers, generators off the face that ride
 * along for the sake of rotation, and then on the constraints to come, the next one last.
 */
@unmanaged
export class DoubleDescription {
  readonly words: i32;
  /** The generators of the face: the basis, then the constraints in the order of their turns. */
  readonly generators: List<i32> = new List<i32>();
  readonly passengers: List<i32> = new List<i32>();
  supports: List<u64>;
  rows: List<Row> = new List<Row>();

  private readonly dimension: i32;
  private readonly pool: RowPool;
  private readonly adjacency: Adjacency;
  private readonly active: Bits;
  /** The bit of the constraint being added. */
  turn: i32;
  /** The rays that the constraint keeps or creates. */
  private nextSupports: List<u64>;
  private nextRows: List<Row> = new List<Row>();
  // While a constraint is added, the rays on one side of it come first, as partners. Then come
  // the queries, on the side whose neighbours are cheaper to find, and last those on the hyperplane.
  private partnersEnd: i32 = 0;
  private queriesEnd: i32 = 0;
  private query: i32 = -1;

  /** The passengers are the generators of `parent` that are off `face`. */
  constructor(face: Face, parent: Face) {
    const words = wordsFor(cardinality(face.members));
    this.words = words;
    this.supports = new List<u64>(words);
    this.nextSupports = new List<u64>(words);
    this.adjacency = new Adjacency(words);
    this.active = Span.zeroed<u64>(words);
    this.dimension = this.turn = face.dimension;
    this.pool = new RowPool(cardinality(parent.members) - face.dimension);

    for (let i = 0; i < face.dimension; i++) this.generators.push(face.pivots[i]);
    for (let g = 0; g < size; g++) {
      if (has(face.members, g) && !has(face.basis, g)) this.generators.push(g);
      if (has(parent.members, g) && !has(face.members, g)) this.passengers.push(g);
    }
    for (let i = 0; i < face.dimension; i++) {
      const support = this.supports.append();
      support.clear(words);
      add(support, i);
      add(this.active, i);
      this.rows.push(this.condense(face.row(i)));
    }
  }

  get finished(): bool {
    return this.turn === this.generators.length;
  }

  /** The number of rays in memory. */
  get load(): i32 {
    return max(this.rows.length, this.query < 0 ? 0 : this.nextRows.length);
  }

  /** Works until about `pairs` pairs of rays are examined, or more than `maxRays` are held. */
  advance(pairs: f64, maxRays: i32): void {
    while (!this.finished && pairs > 0 && this.load <= maxRays && !overflowed) {
      if (this.query < 0) this.beginTurn();
      else if (this.query < this.queriesEnd) this.crossEdgesOf(this.query++);
      else this.endTurn();
      pairs -= this.rows.length;
    }
  }

  /** A row of the face, in the columns that rays have. It lives as long as this object. */
  condense(full: Row): Row {
    const row = this.pool.take();
    const columns = this.pool.columns;
    row.clear(rowLength(columns) - 1);
    for (let i = 0; i < this.passengers.length; i++) row[i] = full[this.passengers.items[i]];
    for (let turn = this.dimension; turn < this.generators.length; turn++) {
      row[this.columnOf(turn)] = full[this.generators.items[turn]];
    }
    measure(row, columns);
    return row;
  }

  free(): void {
    this.generators.free();
    this.passengers.free();
    this.supports.free();
    this.rows.free();
    this.nextSupports.free();
    this.nextRows.free();
    this.pool.free();
    this.adjacency.free();
    this.active.free();
    dispose(this);
  }

  @inline private columnOf(turn: i32): i32 {
    return this.passengers.length + this.generators.length - 1 - turn;
  }

  private beginTurn(): void {
    const column = this.columnOf(this.turn);
    const rays = this.rows.length;
    const signs = Span.allocate<i8>(rays);
    let positive = 0;
    let negative = 0;
    let balance: f64 = 0;
    for (let ray = 0; ray < rays; ray++) {
      const slack = this.rows.items[ray][column];
      signs[ray] = i8(slack > 0) - i8(slack < 0);
      positive += i32(slack > 0);
      negative += i32(slack < 0);
      balance += f64(signs[ray]) * this.queryCost(ray);
    }
    const partnerSign: i8 = balance >= 0 ? 1 : -1;
    this.query = this.partnersEnd = partnerSign > 0 ? positive : negative;
    this.queriesEnd = positive + negative;

    this.nextSupports.reserve(rays);
    this.nextRows.reserve(rays);
    this.nextSupports.length = this.nextRows.length = rays;
    for (
      let ray = 0, partner = 0, query = this.partnersEnd, on = this.queriesEnd;
      ray < rays;
      ray++
    ) {
      const place = signs[ray] === 0 ? on++ : signs[ray] === partnerSign ? partner++ : query++;
      this.nextRows.items[place] = this.rows.items[ray];
      this.copySupport(this.nextSupports.at(place), ray);
    }
    signs.free();
    this.takeNextRays();

    const positiveStart = partnerSign > 0 ? 0 : this.partnersEnd;
    for (let ray = positiveStart; ray < positiveStart + positive; ray++) {
      add(this.keep(ray), this.turn);
    }
    for (let ray = this.queriesEnd; ray < rays; ray++) this.keep(ray);
    this.adjacency.prepare(
      this.supports.items,
      rays,
      this.partnersEnd,
      this.queriesEnd - this.partnersEnd,
    );
  }

  /** The more degenerate a ray, the more neighbours it has and the dearer they are to find. */
  @inline private queryCost(ray: i32): f64 {
    let spare = this.turn + 2 - this.dimension;
    for (let w = 0; w < this.words; w++) spare -= i32(popcnt(this.supports.at(ray)[w]));
    const square = f64(spare) * f64(spare);
    return square * (1 + square / 20);
  }

  /** Creates a ray on each edge from `ray` to the other side of the constraint. */
  private crossEdgesOf(ray: i32): void {
    const column = this.columnOf(this.turn);
    this.adjacency.findNeighbours(ray, this.active, this.dimension);
    const neighbours = this.adjacency.neighbours;
    const row = this.rows.items[ray];
    for (let i = 0; i < neighbours.length; i++) {
      const other = neighbours.items[i];
      const crossing = this.pool.take();
      eliminate(crossing, this.rows.items[other], row, column, column);
      this.nextRows.push(crossing);
      const support = this.nextSupports.append();
      for (let w = 0; w < this.words; w++) {
        support[w] = this.supports.at(ray)[w] | this.supports.at(other)[w];
      }
    }
  }

  private endTurn(): void {
    const column = this.columnOf(this.turn);
    const partnersAreCut = this.partnersEnd > 0 && this.rows.items[0][column] < 0;
    const end = partnersAreCut ? this.partnersEnd : this.queriesEnd;
    for (let ray = partnersAreCut ? 0 : this.partnersEnd; ray < end; ray++) {
      this.pool.giveBack(this.rows.items[ray]);
    }
    this.takeNextRays();
    add(this.active, this.turn++);
    this.query = -1;
  }

  private keep(ray: i32): Bits {
    this.nextRows.push(this.rows.items[ray]);
    const support = this.nextSupports.append();
    this.copySupport(support, ray);
    return support;
  }

  @inline private copySupport(target: Bits, ray: i32): void {
    for (let w = 0; w < this.words; w++) target[w] = this.supports.at(ray)[w];
  }

  private takeNextRays(): void {
    const supports = this.supports;
    const rows = this.rows;
    this.supports = this.nextSupports;
    this.rows = this.nextRows;
    this.nextSupports = supports;
    this.nextRows = rows;
    supports.length = rows.length = 0;
  }
}
