// The largest order of a graph in which few orders tie, as in nearly every class of a long list. It
// fills one position at a time, and simply keeps every start that ties.

import type { PairGraph } from './pair-graph.js';

const MAX_TIES = 128;

export class FewTies {
  /** After `search`: the points in their best order, and how many orders are as good, twins aside. */
  order: Int32Array;
  ties = 0;
  /** The starts that tie, each followed by the points that it has not placed; and the next such. */
  private next: Int32Array;
  /** The best column so far, and the places in `order` of the points that give it. */
  private readonly column: Int32Array;
  private readonly chosen = new Int32Array(MAX_TIES + 1);

  constructor(private readonly r: number) {
    [this.order, this.next] = [new Int32Array(MAX_TIES * r), new Int32Array(MAX_TIES * r)];
    this.column = new Int32Array(r);
  }

  /** Returns false if too many orders tie. */
  search(graph: PairGraph): boolean {
    const { r } = this;
    for (let point = 0; point < r; point++) this.order[point] = point;
    this.ties = 1;
    for (let position = 0; position < r; position++) {
      const ties = position === 0 ? this.chooseFirst(graph) : this.choose(position, graph);
      if (ties > MAX_TIES) return false;
      this.place(position, (this.ties = ties));
    }
    return true;
  }

  /** The first point has the largest loop, and of those the heaviest edge: the next entry. */
  private chooseFirst({ r, weights, twin }: PairGraph): number {
    let ties = 0;
    let loop = -Infinity;
    let heaviest = -Infinity;
    for (let point = 0; point < r; point++) {
      if (twin[point] !== point) continue;
      const row = point * r;
      let edge = -Infinity;
      for (let k = 0; k < r; k++)
        if (k !== point && weights[row + k] > edge) edge = weights[row + k];
      const lead = weights[row + point] - loop || (edge === heaviest ? 0 : edge - heaviest);
      if (lead < 0) continue;
      if (lead > 0) ties = 0;
      loop = weights[row + point];
      heaviest = edge;
      this.chosen[ties++] = point;
    }
    return ties;
  }

  /** Finds the points that make the next column largest, and counts them. */
  private choose(position: number, { r, weights, twin }: PairGraph): number {
    const { order, column, chosen } = this;
    let ties = 0;
    for (let start = 0, end = this.ties * r; start < end; start += r) {
      const firstRow = order[start] * r;
      for (let at = start + position; at < start + r; at++) {
        const point = order[at];
        let lead = ties === 0 ? 1 : weights[firstRow + point] - column[0];
        if (lead < 0 || (twin[point] !== point && this.hasElder(start + position, at, twin)))
          continue;
        const row = point * r;
        for (let j = 1; j < position && lead === 0; j++)
          lead = weights[row + order[start + j]] - column[j];
        if (lead === 0) lead = weights[row + point] - column[position];
        if (lead < 0) continue;
        if (lead > 0) {
          for (let j = 0; j < position; j++) column[j] = weights[row + order[start + j]];
          column[position] = weights[row + point];
          ties = 0;
        }
        chosen[Math.min(MAX_TIES, ties++)] = at;
      }
    }
    return ties;
  }

  /** Twins are placed in their own order, which is also that of the points not yet placed. */
  private hasElder(from: number, at: number, twin: readonly number[]): boolean {
    const { order } = this;
    for (let i = from; i < at; i++) if (twin[order[i]] === twin[order[at]]) return true;
    return false;
  }

  private place(position: number, ties: number): void {
    const { r, order, next, chosen } = this;
    for (let tie = 0, target = 0; tie < ties; tie++) {
      const at = chosen[tie];
      const start = at - (at % r);
      for (let i = start; i < start + position; i++) next[target++] = order[i];
      next[target++] = order[at];
      for (let i = start + position; i < start + r; i++) if (i !== at) next[target++] = order[i];
    }
    this.order = next;
    this.next = order;
  }
}
