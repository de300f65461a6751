"""Saves two 2-RDMs of a chain of four hydrogen atoms, 1 angstrom apart, in the STO-3G basis.

They are in the Hartree-Fock orbitals, and laid out as PySCF's make_rdm12s gives them. It needs only NumPy.
"""

from itertools import combinations, product
from math import erf

import numpy as np

ATOMS, OCCUPIED = 4, 2
NUCLEI = np.arange(ATOMS) / 0.529177  # in bohr
EXPONENTS, CONTRACTION = [3.42525091, 0.62391373, 0.16885540], [0.15432897, 0.53532814, 0.44463454]


def integrals():
    """The overlap, the one-electron Hamiltonian and (pq|rs), by the closed forms for s Gaussians."""
    boys = np.vectorize(lambda t: 1.0 if t < 1e-12 else erf(t**0.5) * (np.pi / t) ** 0.5 / 2)
    x, a = np.array(list(product(NUCLEI, EXPONENTS))).T
    contract = np.kron(np.eye(ATOMS), CONTRACTION) * (2 * a / np.pi) ** 0.75
    total = np.add.outer(a, a)
    reduced, apart = np.outer(a, a) / total, np.subtract.outer(x, x) ** 2
    centre = np.add.outer(a * x, a * x) / total
    overlap = (np.pi / total) ** 1.5 * np.exp(-reduced * apart)
    attraction = sum(boys(total * (centre - nucleus) ** 2) for nucleus in NUCLEI)
    core = overlap * (reduced * (3 - 2 * reduced * apart) - 2 * (total / np.pi) ** 0.5 * attraction)
    both = np.multiply.outer(total, total) / np.add.outer(total, total)
    field = 2 * (both / np.pi) ** 0.5 * boys(both * np.subtract.outer(centre, centre) ** 2)
    return [rotate(array, contract.T) for array in (overlap, core, np.multiply.outer(overlap, overlap) * field)]


def rotate(array, orbitals):
    for _ in array.shape:
        array = np.tensordot(array, orbitals, (0, 0))
    return array


def hartree_fock():
    """The energies of the orbitals, and the integrals in them."""
    overlap, core, repulsion = integrals()
    orbitals = np.linalg.inv(np.linalg.cholesky(overlap)).T
    fock = core
    for _ in range(100):
        energies, turn = np.linalg.eigh(rotate(fock, orbitals))
        orbitals = orbitals @ turn
        filled = orbitals[:, :OCCUPIED] @ orbitals[:, :OCCUPIED].T
        fock = core + np.einsum("pqrs,rs", 2 * repulsion - repulsion.transpose(0, 3, 2, 1), filled)
    return energies, rotate(core, orbitals), rotate(repulsion, orbitals)


def hopping():
    """For each spin, the matrices of the operators p+ q on the determinants. The first is Hartree-Fock's."""
    strings = list(combinations(range(ATOMS), OCCUPIED))
    hop = np.zeros((ATOMS, ATOMS, len(strings), len(strings)))
    for column, string in enumerate(strings):
        for q in string:
            rest = [orbital for orbital in string if orbital != q]
            for p in set(range(ATOMS)) - set(rest):
                target = tuple(sorted([*rest, p]))
                hop[p, q, strings.index(target), column] = (-1) ** (string.index(q) + target.index(p))
    one = np.eye(len(strings))
    return np.kron(hop, one), np.kron(one, hop)


def pairs(first, second):
    """The matrices of p+ r+ s q, with p and q of the first spin."""
    reordering = np.einsum("qr,psab->pqrsab", np.eye(ATOMS), first) if first is second else 0
    return np.einsum("pqab,rsbc->pqrsac", first, second) - reordering


energies, core, repulsion = hartree_fock()
alpha, beta = hopping()
blocks = {"aa": pairs(alpha, alpha), "ab": pairs(alpha, beta), "bb": pairs(beta, beta)}
interaction = blocks["aa"] / 2 + blocks["ab"] + blocks["bb"] / 2
hamiltonian = np.tensordot(core, alpha + beta) + np.tensordot(repulsion, interaction, 4)

ground = np.linalg.eigh(hamiltonian)[1][:, 0]
np.savez_compressed("h4-exact.npz", **{name: block @ ground @ ground for name, block in blocks.items()})

# MP2 keeps the pairs to first order and the occupations to second, so its trace is off.
reference = np.eye(len(ground))[0]
levels = np.einsum("p,ppaa->a", energies, alpha + beta)
change = np.append(0, hamiltonian[1:, 0] / (levels[0] - levels[1:]))
filled = alpha @ reference @ reference
shift = alpha @ change @ change - filled * (change @ change)
direct = np.multiply.outer(filled, shift) + np.multiply.outer(shift, filled)
mp2 = {}
for name, block in blocks.items():
    first_order = block @ reference @ (reference + change) + block @ change @ reference
    mp2[name] = first_order + direct - (0 if name == "ab" else direct.transpose(0, 3, 2, 1))
np.savez_compressed("h4-mp2.npz", **mp2)
