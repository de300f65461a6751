// The densities of the study `check`, each with the exit code of its answer.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './processes.js';
import { randomNumbers } from './random.js';

export const DENSITIES = {
  'hubbard-chain': () => stored('hubbard-chain.npy', 0),
  'pentagon-24': () => stored('pentagon-24.npy', 1),
  'free-28': () => stored('free-28.npy', 0),
  'triangle-100': () => stored('triangle-100.npy', 1),
  'nitrogen-56': () => stored('nitrogen-56.npy', 0),
  'water-82': () => stored('water-82.npy', 0),
  'huckel-60': () => stored('huckel-60.npy', 0),
  'molecule-20': () => molecule(10, 7),
  'molecule-56': () => molecule(28, 7),
  'molecule-100': () => molecule(50, 5),
  'molecule-200': () => molecule(100, 10),
  'dqg-chain': () => stored('dqg-chain.npz', 1, '--rotate'),
  'dqg-h4': () => stored('dqg-h4.npz', 1, '--rotate'),
  'rotated-40': () => determinants(40, 10),
};

function stored(name, code, ...options) {
  const path = fileURLToPath(new URL(`../fixtures/densities/${name}`, import.meta.url));
  return { nrepArgs: ['check', path, ...options], code };
}

/** The whole 2-RDM of a mixture of four determinants in unlike orbitals. No basis fails, so all are tried. */
function determinants(r, n) {
  const random = randomNumbers();
  const dot = (a, b) => a.reduce((sum, x, j) => sum + x * b[j], 0);
  const rdm = new Float64Array(r ** 4);
  for (const weight of [0.4, 0.3, 0.2, 0.1]) {
    const orbitals = [];
    while (orbitals.length < n) {
      const drawn = Array.from(
        { length: r },
        (_, j) => (j === orbitals.length) + (random() - 0.5) / 3,
      );
      const rest = orbitals.reduce((u, v) => u.map((x, j) => x - dot(drawn, v) * v[j]), drawn);
      orbitals.push(rest.map((x) => x / Math.hypot(...rest)));
    }
    const rows = orbitals[0].map((_, j) => orbitals.map((orbital) => orbital[j]));
    const g = rows.map((row) => rows.map((other) => dot(row, other)));
    for (let i = 0; i < rdm.length; i++) {
      const [p, q, t, u] = [3, 2, 1, 0].map((k) => Math.floor(i / r ** k) % r);
      rdm[i] += weight * (g[p][q] * g[t][u] - g[p][u] * g[t][q]);
    }
  }
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${[r, r, r, r]})}`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  const path = join(scratchFolder(), 'rdm.npy');
  writeFileSync(path, Buffer.concat([start, new Uint8Array(rdm.buffer)]));
  return { nrepArgs: ['check', path, '--rotate'], code: 0 };
}

/** Like a closed shell with correlation: one determinant, and excitations whose weights span ten decades. */
function molecule(orbitals, filled) {
  const random = randomNumbers();
  const below = (bound) => Math.floor(random() * bound);
  const r = 2 * orbitals;
  const ground = [...Array(r).keys()].filter((j) => j % orbitals < filled);
  const excited = Array.from({ length: 50_000 }, () => {
    const occupied = new Set(ground);
    let energy = 4 * random();
    for (let level = 2 + below(3); level > 0; level--) {
      const [spin, from, to] = [
        below(2) * orbitals,
        below(filled),
        filled + below(orbitals - filled),
      ];
      if (occupied.has(spin + to) || !occupied.delete(spin + from)) continue;
      occupied.add(spin + to);
      energy += 2 + 3 * (1 - from / filled) + (6 * to) / orbitals;
    }
    return { occupied, weight: Math.exp(-energy) };
  });
  const total = excited.reduce((sum, { weight }) => sum + weight, 0);
  const matrix = Array.from({ length: r }, () => Array(r).fill(0));
  for (const { occupied, weight } of [{ occupied: ground, weight: 7 * total }, ...excited]) {
    for (const j of occupied) for (const k of occupied) matrix[j][k] += weight / (8 * total);
  }
  const path = join(scratchFolder(), 'density.json');
  writeFileSync(path, JSON.stringify(matrix));
  return { nrepArgs: ['check', path], code: 0 };
}
