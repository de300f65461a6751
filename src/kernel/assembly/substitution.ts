// A head start on the normal of a facet whose generators have few entries that are not zero. Most of
// them then have just one coordinate left that is unknown, and give it in terms of the others. Only
// where none does is a coordinate made a free parameter, and a few of those leave a small system.

import { List, Span } from './memory';
import { lanes, measure, Row, rowIn, rowLength } from './rows';
import { add, Bits, lowest, remove, wordsFor } from './sets';

/** The place in `definers` of a coordinate that is a parameter, and of one that is still unknown. */
const PARAMETER = -1;
const UNKNOWN = -2;

/** A bound that is only estimated grows fast, so past this size it is measured. */
const MEASURE_ABOVE = 1 << 12;

/** It lives as long as the instance. */
@unmanaged
export class Substitution {
  /** After `start`: the number of columns in the rows that it wrote. */
  columns: i32 = 0;
  /** The coordinates and values of the entries that are not zero, and where each generator's begin. */
  private readonly coordinates: List<i32> = new List<i32>();
  private readonly values: List<i32> = new List<i32>();
  private readonly starts: Span<i32>;
  /** For each coordinate, the generators that have it. */
  private readonly users: Span<u64>;
  private readonly length: i32;

  /** For each coordinate, the generator that gave it; and the coordinates as they became known. */
  private readonly definers: Span<i32>;
  private readonly sequence: List<i32> = new List<i32>();
  /** The generators of the facet that gave none, and how many unknown coordinates each has. */
  private readonly unused: Span<u64>;
  private readonly unknowns: Span<i32>;
  private readonly ready: List<i32> = new List<i32>();
  /** A row for each coordinate, in terms of the parameters; then one for a generator's value. */
  private readonly forms: Span<i32>;
  private parameters: i32 = 0;

  constructor(
    generators: Span<i32>,
    count: i32,
    private readonly width: i32,
  ) {
    const length = wordsFor(count);
    this.length = length;
    this.starts = Span.zeroed<i32>(count + 1);
    this.users = Span.zeroed<u64>(width * length);
    this.definers = Span.allocate<i32>(width);
    this.unused = Span.allocate<u64>(length);
    this.unknowns = Span.allocate<i32>(count);
    this.forms = Span.allocate<i32>((width + 1) * rowLength(width));
    for (let g = 0; g < count; g++) {
      for (let c = 0; c < width; c++) {
        if (!generators[g * width + c]) continue;
        this.coordinates.push(c);
        this.values.push(generators[g * width + c]);
        add(this.users.from(c * length), g);
      }
      this.starts[g + 1] = this.values.length;
    }
  }

  /**
   * Writes a row for each parameter: its functional's coordinates, its value on the generator
   * `outside`, and those on the unused generators. Returns their number, or 0 if they do not fit.
   */
  start(block: Span<i32>, facet: Bits, outside: i32): i32 {
    const width = this.width;
    this.plan(facet);
    const parameters = this.parameters;
    let columns = width + 1;
    for (let w = 0; w < this.length; w++) columns += i32(popcnt(this.unused[w]));
    this.columns = columns;
    block.clear(parameters * rowLength(columns));
    for (let i = 0, parameter = 0; i < width; i++) {
      const c = this.sequence.items[i];
      const form = rowIn(this.forms, c, parameters);
      if (this.definers[c] !== PARAMETER) {
        if (!this.evaluate(form, this.definers[c], c)) return 0;
      } else {
        form.clear(rowLength(parameters) - 1);
        form[-1] = form[parameter++] = 1;
      }
      this.writeColumn(block, c, form);
    }
    const value = rowIn(this.forms, width, parameters);
    if (!this.evaluate(value, outside, -1)) return 0;
    this.writeColumn(block, width, value);
    for (let w = 0, column = width + 1; w < this.length; w++) {
      for (let bits = this.unused[w]; bits; bits &= bits - 1) {
        if (!this.evaluate(value, lowest(w, bits), -1)) return 0;
        this.writeColumn(block, column++, value);
      }
    }
    for (let i = 0; i < parameters; i++) measure(rowIn(block, i, columns), columns);
    return parameters;
  }

  /** Decides, with no arithmetic, in which order the coordinates become known. */
  private plan(facet: Bits): void {
    const ready = this.ready;
    ready.length = this.sequence.length = this.parameters = 0;
    for (let c = 0; c < this.width; c++) this.definers[c] = UNKNOWN;
    for (let w = 0; w < this.length; w++) {
      this.unused[w] = facet[w];
      for (let bits = facet[w]; bits; bits &= bits - 1) {
        const g = lowest(w, bits);
        this.unknowns[g] = this.starts[g + 1] - this.starts[g];
        if (this.unknowns[g] === 1) ready.push(g);
      }
    }
    while (this.sequence.length < this.width) {
      if (ready.length === 0) {
        this.parameters++;
        this.learn(this.nextParameter(), PARAMETER);
        continue;
      }
      const g = ready.items[--ready.length];
      if (this.unknowns[g] !== 1) continue;
      const entry = this.unknownEntry(g);
      if (abs(this.values.items[entry]) !== 1) continue;
      remove(this.unused, g);
      this.learn(this.coordinates.items[entry], g);
    }
  }

  /** A coordinate of the generator that is nearest to giving one. */
  private nextParameter(): i32 {
    let nearest = -1;
    let least = i32.MAX_VALUE;
    for (let w = 0; w < this.length && least > 2; w++) {
      for (let bits = this.unused[w]; bits && least > 2; bits &= bits - 1) {
        const unknowns = this.unknowns[lowest(w, bits)];
        if (unknowns < 2 || unknowns >= least) continue;
        least = unknowns;
        nearest = lowest(w, bits);
      }
    }
    if (nearest >= 0) return this.coordinates.items[this.unknownEntry(nearest)];
    let c = 0;
    while (this.definers[c] !== UNKNOWN) c++;
    return c;
  }

  private unknownEntry(generator: i32): i32 {
    let entry = this.starts[generator];
    while (this.definers[this.coordinates.items[entry]] !== UNKNOWN) entry++;
    return entry;
  }

  private learn(coordinate: i32, definer: i32): void {
    this.definers[coordinate] = definer;
    this.sequence.push(coordinate);
    const users = this.users.from(coordinate * this.length);
    for (let w = 0; w < this.length; w++) {
      for (let bits = users[w] & this.unused[w]; bits; bits &= bits - 1) {
        const g = lowest(w, bits);
        this.unknowns[g] -= 1;
        if (this.unknowns[g] === 1) this.ready.push(g);
      }
    }
  }

  /** Writes a generator's value; or the coordinate `solved`, so that this is zero. False if too large. */
  private evaluate(target: Row, generator: i32, solved: i32): bool {
    const parameters = this.parameters;
    const coordinates = this.coordinates.items;
    const values = this.values.items;
    const forms = this.forms;
    const first = this.starts[generator];
    const end = this.starts[generator + 1];
    let sign = 1;
    let bound: i64 = 0;
    for (let entry = first; entry < end && bound <= i32.MAX_VALUE; entry++) {
      const c = coordinates[entry];
      if (c === solved) sign = -values[entry];
      else bound += abs(i64(values[entry])) * rowIn(forms, c, parameters)[-1];
    }
    if (bound > i32.MAX_VALUE) return false;
    // The solved coordinate's own row is stale, and gets the factor 0.
    for (let i = 0; i < parameters; i += 4) {
      let sum = i32x4.splat(0);
      for (let entry = first; entry < end; entry++) {
        const c = coordinates[entry];
        const factor = i32x4.splat(select(0, sign * values[entry], c === solved));
        sum = i32x4.add(sum, i32x4.mul(factor, lanes(rowIn(forms, c, parameters), i)));
      }
      v128.store(target.from(i).address, sum);
    }
    target[-1] = i32(bound);
    if (bound > MEASURE_ABOVE) measure(target, parameters);
    return true;
  }

  @inline private writeColumn(block: Span<i32>, column: i32, form: Row): void {
    const first = rowIn(block, 0, this.columns).from(column);
    const step = rowLength(this.columns);
    for (let i = 0, end = this.parameters; i < end; i++) first[i * step] = form[i];
  }
}
