import { nullity, pick, reduce, type Row } from './algebra.js';
import { demand } from './rejection.js';
import { has, membersOf, sizeOf, type Bits } from './sets.js';

/** A face, with a basis of the linear functions on it. A function is its values on `members`. */
export class Face {
  readonly members: readonly number[];
  /** The columns that are no pivots. */
  readonly others: readonly number[];

  /** Row i is positive on member number `pivots[i]`, and zero on the other pivots. */
  constructor(
    readonly set: Bits,
    readonly rows: readonly Row[],
    readonly pivots: readonly number[],
  ) {
    this.members = membersOf(set);
    this.others = [...this.members.keys()].filter((column) => !pivots.includes(column));
  }

  get dimension(): number {
    return this.rows.length;
  }

  /** Confirms that `set` is a facet: just one function is zero on it, and has one sign off it. */
  facet(set: Bits): Face {
    const isOn = (column: number): boolean => has(set, this.members[column]);
    const columns = [...this.members.keys()].filter(isOn);
    const { basis, pivots, rest } = reduce(this.rows, [...this.pivots.filter(isOn), ...columns]);
    const off = [...(rest[0] ?? [])].filter((_, column) => !isOn(column));
    const hasOneSign = off.every((value) => value > 0) || off.every((value) => value < 0);
    demand(rest.length === 1 && hasOneSign && columns.length === sizeOf(set), 'it is no facet');
    const rows = basis.map((row) => pick(row, columns));
    return new Face(
      set,
      rows,
      pivots.map((pivot) => columns.indexOf(pivot)),
    );
  }

  /** The codimension of a subset, or 3 if it is more: how many functions are zero on it. */
  codimension(set: Bits): number {
    const { members, rows, pivots, others } = this;
    const columns = others.filter((column) => has(set, members[column]));
    const loose = rows.filter((_, i) => !has(set, members[pivots[i]]));
    return nullity(
      loose.map((row) => pick(row, columns)),
      3,
    );
  }
}
