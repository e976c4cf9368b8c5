import { type Bdd, FALSE, TRUE } from './bdd.js';
import type { Budget } from '../support/budget.js';

/** A conjunction: the value of each of some variables. */
export type Cube = Map<number, boolean>;

/** A cube that implies `f`, which must not be false. Variables are false where they can be. */
export function someCube(bdd: Bdd, f: number): Cube {
  const cube: Cube = new Map();
  while (f !== TRUE) {
    const value = bdd.low(f) === FALSE;
    cube.set(bdd.variableOf(f), value);
    f = value ? bdd.high(f) : bdd.low(f);
  }
  return cube;
}

export function cubeDiagram(bdd: Bdd, cube: Cube): number {
  return [...cube]
    .sort((one, other) => other[0] - one[0])
    .reduce((f, [variable, value]) => bdd.node(variable, value ? FALSE : f, value ? f : FALSE), TRUE);
}

/** The value of `f` if the variables that the cube leaves out are false. */
export function holdsIn(bdd: Bdd, f: number, cube: Cube): boolean {
  return bdd.evaluate(f, (variable) => cube.get(variable) ?? false);
}

export function cubeImplies(bdd: Bdd, cube: Cube, f: number, budget: Budget): boolean {
  const reached = new Set([f]);
  for (const g of reached) {
    if (g === FALSE) return false;
    if (g === TRUE) continue;
    const value = cube.get(bdd.variableOf(g));
    if (value !== true) reached.add(bdd.low(g));
    if (value !== false) reached.add(bdd.high(g));
    budget.tick();
  }
  return true;
}
