// A 2-RDM in one array: of spin orbitals, summed over spins, or of bosons.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import {
  alphaFirst,
  definiteSpin,
  SPIN_ORDERS,
  type SpinOrder,
} from '../../../models/slater/spins.js';
import { renumberElements } from '../../../tools/check/readings/elements.js';
import { scaleOf, type Normalisation } from '../../../tools/check/readings/normalisation.js';
import { preferring } from '../../../tools/check/readings/preferring.js';
import type { Density } from '../density.js';
import type { Hints } from '../hints.js';
import type { Slice } from '../arrays/slice.js';
import { fill } from '../table.js';
import { normalisationsIn, readingsOf, soleReading, type Reading } from './orders.js';
import { densityOfPairs, refuseOtherHulls, summed, type PairMatrix } from './pair-matrix.js';
import { elementsOf } from './whole.js';

export function readRdm(rdm: Slice, hints: Hints, tolerance: Fraction): Density {
  refuseOtherHulls(hints);
  const live = readingsOf(rdm, hints).filter((reading) => !reading.isZero && reading.trace > 0);
  if (live.length === 0)
    throw new InputError('no diagonal of this 2-RDM has a positive trace, so it holds no pairs');
  const [only] = live.length === 1 && live[0].hasZeroDiagonal && !hints.spinSummed ? live : [];
  const isNoisy = hints.mayBeOffTrace && !hints.spinSummed;
  const noisy = isNoisy ? live.find((reading) => reading.isRoughlyAntisymmetric) : undefined;
  const ofSpinOrbitals = hints.bosons
    ? undefined
    : (live.find((reading) => reading.isAntisymmetric) ?? only ?? unlessProper(noisy));
  return ofSpinOrbitals
    ? readSpinOrbitals(ofSpinOrbitals, hints, tolerance)
    : readSpatial(spatialReading(live, hints), hints, tolerance);
}

/** Summed over spins, many parallel ones and one opposite are nearly antisymmetric too. */
function unlessProper(reading: Reading | undefined): Reading | undefined {
  return reading && isProper(reading, {}) ? undefined : reading;
}

function isProper(reading: Reading, hints: Hints): boolean {
  return normalisationsIn(reading, hints).some((each) => reading.hasProperSpin(each));
}

function readSpinOrbitals(reading: Reading, hints: Hints, tolerance: Fraction): Density {
  const { pairs, trace, order, exactPairs } = reading;
  const element = hints.rotate ? elementsOf(reading, 'fermions') : undefined;
  const matrix = { entries: exactPairs, element, order, description: 'a 2-RDM of spin orbitals' };
  const arranged = (each: Normalisation): PairMatrix => arrangeSpins(matrix, pairs, each, hints);
  return densityOfPairs({ pairs, trace, order, capacity: 1 }, arranged, hints, tolerance);
}

function readSpatial(reading: Reading, hints: Hints, tolerance: Fraction): Density {
  const { bosons, ms2 } = hints;
  if (ms2 !== undefined) {
    throw new InputError(
      'this 2-RDM is summed over spins, and says too little for --ms2; use --spin-summed',
    );
  }
  const { pairs, trace, order, exactPairs } = reading;
  const description = bosons ? 'a 2-RDM' : 'a spin-summed 2-RDM';
  const element = hints.rotate ? elementsOf(reading, 'spatial') : undefined;
  const matrix = { entries: exactPairs, element, order, description, isSpatial: !bosons };
  const all = normalisationsIn(reading, hints);
  const proper = preferring(
    all,
    (each) => !bosons && !reading.isSymmetrised && reading.hasProperSpin(each),
  );
  // Three electrons whose spins alternate, as unrestricted methods give them, look like a halved triplet.
  const usual = all.filter(
    (each) => scaleOf(each) === 1 && proper.every((other) => scaleOf(other) === 2),
  );
  const normalisations = [...proper, ...usual.map((each) => ({ ...each, isRemote: true }))];
  const rough = { pairs, trace, order, normalisations, capacity: bosons ? Infinity : 2 };
  return densityOfPairs(rough, () => matrix, hints, tolerance);
}

/** Unless the user has named the hull, the traces must show both a whole N and a proper spin. */
function spatialReading(readings: readonly Reading[], hints: Hints): Reading {
  const isNamed = hints.spinSummed || hints.bosons;
  const ofElectrons = hints.bosons ? [] : readings;
  // Averaging hides the spin, and may give another diagonal the traces of a 2-RDM.
  const symmetrised = ofElectrons.find((reading) => reading.isSymmetrised);
  if (symmetrised) return symmetrised;
  const drifted = ofElectrons.filter(
    (reading) => hints.mayBeOffTrace && reading.isRoughlyOfElectrons,
  );
  if (drifted.length === 1) return drifted[0];
  const proper = readings.filter((reading) => isProper(reading, {}));
  const whole = readings.filter((reading) => normalisationsIn(reading, hints).length > 0);
  const likely = whole.filter((reading) => !hints.bosons && isProper(reading, hints));
  const found = soleReading(likely.length > 0 ? likely : isNamed ? whole : proper, hints);
  if (found) return found;
  if (isNamed) return readings.reduce((a, b) => (b.trace > a.trace ? b : a));
  throw new InputError(
    'this 2-RDM is not antisymmetric, as one of spin orbitals is, and its traces show no whole N and spin; ' +
      'give --spin-summed or --bosons if it is such, and for spin blocks save aa, ab and bb together',
  );
}

/** Only --ms2 and --spin-summed need to know which spin orbital is which. */
function arrangeSpins(
  matrix: PairMatrix,
  rough: readonly number[][],
  normalisation: Normalisation,
  hints: Hints,
): PairMatrix {
  const r = rough.length;
  if (hints.spinSummed && !hints.spins && (hints.r === r || r % 2 !== 0)) {
    return { ...matrix, description: 'a spin-summed 2-RDM', isSpatial: true };
  }
  if ((hints.ms2 === undefined && !hints.spinSummed) || r % 2 !== 0) return matrix;
  const pair = (j: number, k: number): number => scaleOf(normalisation) * rough[j][k];
  const fitting = SPIN_ORDERS.filter((spins) => {
    const spin = definiteSpin(pair, { r, n: normalisation.n }, spins);
    return spin !== undefined && spin === (hints.ms2 ?? spin);
  });
  // A spin-summed 2-RDM whose spins are all parallel is antisymmetric too, and its parity can pass
  // for a spin.
  if (hints.spinSummed && !hints.spins && (hints.r === undefined || fitting.length !== 1)) {
    throw new InputError(
      `to sum this 2-RDM over spins, give --spins ${fitting.length === 1 ? fitting[0] : 'halves or alternating'}; ` +
        `if it is summed already, give --r ${r}`,
    );
  }
  if (normalisation.isOff && !hints.spins && fitting.length === 0) {
    throw new InputError(
      'the trace is off, and does not show which orbital has which spin; give --spins halves or alternating',
    );
  }
  const spins: SpinOrder = hints.spins ?? fitting.at(0) ?? 'halves';
  const order = alphaFirst(r, spins);
  const arrangement =
    spins === 'halves'
      ? 'alpha first'
      : 'which alternate in spin and are renumbered with alpha first';
  const arranged = {
    ...matrix,
    entries: fill(r, (j, k) => matrix.entries[order[j]][order[k]]),
    element: matrix.element && renumberElements(matrix.element, order),
    hasHalves: true,
    description: `${matrix.description}, ${arrangement}`,
  };
  if (hints.spinSummed) return summed(arranged);
  return { ...arranged, isRenumbered: spins === 'alternating' && !hints.spins };
}
