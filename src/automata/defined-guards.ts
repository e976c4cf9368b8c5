/**
 * Finds the user's definitions among the atoms of a `2dfa`. Each is compiled by itself as a test, and its atoms are matched
 * with those of the automaton: conditions by their text, look-arounds state by state.
 * Invariant: matched atoms hold at the same positions. A definition with an atom that has no match is left out.
 * Cost: at most `WORK_ALLOWED` to compile and as much to match, after which the remaining definitions are left out.
 */
import { namedTermsOf } from '../core/named-terms.js';
import type { Term } from '../core/term.js';
import { type Vocabulary, conditionKey } from '../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { attempt, remark } from '../support/allowance.js';
import { Budget } from '../support/budget.js';
import { compile } from './automaton.js';
import { Dependencies } from './dependencies.js';
import type { DeterministicAutomaton, Guard, LookAround } from './deterministic.js';
import { moveKey } from './move.js';

const WORK_ALLOWED = 2_000_000;
/** Keeps a definition that is most of the program from using it all. */
const WORK_PER_DEFINITION = 20_000;

/** A use of a definition, and where it holds: a diagram in which variable i is atom i. */
export interface DefinedGuard {
  readonly name: string;
  readonly diagram: number;
}

interface CompiledDefinition {
  readonly name: string;
  readonly cannotRun: DeterministicAutomaton;
  /** They rule most definitions out of a small automaton at once. */
  readonly conditions: readonly string[];
}

/** A picture may look for them in many small automata. */
const COMPILED = new WeakMap<Vocabulary, CompiledDefinition[]>();

export function definedGuards(automaton: DeterministicAutomaton, bdd: Bdd): DefinedGuard[] {
  const known = new Set(conditionsOf(automaton));
  const tests = compiledDefinitions(automaton.vocabulary).filter(({ conditions }) =>
    conditions.every((it) => known.has(it)),
  );
  const found: DefinedGuard[] = [];
  if (tests.length === 0) return found;
  remark(new Budget(), WORK_ALLOWED, (budget) => {
    const meanings = new Meanings(budget);
    const atomWith = new Map(meanings.ofAtoms(automaton).map((meaning, atom) => [meaning, atom]));
    for (const { name, cannotRun } of tests) {
      const atoms = meanings.ofAtoms(cannotRun).map((meaning) => atomWith.get(meaning) ?? -1);
      if (atoms.includes(-1)) continue;
      const diagram = bdd.not(translator(cannotRun, atoms, bdd)(cannotRun.states[cannotRun.start].halt));
      if (!bdd.isConstant(diagram)) found.push({ name, diagram });
    }
  });
  return found;
}

function compiledDefinitions(vocabulary: Vocabulary): CompiledDefinition[] {
  if (COMPILED.has(vocabulary)) return COMPILED.get(vocabulary)!;
  const compiled: CompiledDefinition[] = [];
  remark(new Budget(), WORK_ALLOWED, (budget) => {
    for (const [body, name] of namedTermsOf(vocabulary)) {
      const term: Term = { kind: 'not', body, id: body.id + 1, isTest: true, hasFreeNow: false };
      const cannotRun = attempt(budget, WORK_PER_DEFINITION, (share) =>
        compile({ vocabulary, term }, '2dfa', share),
      );
      if (!cannotRun) continue;
      compiled.push({
        name: body.isTest ? name : `dom(${name})`,
        cannotRun,
        conditions: conditionsOf(cannotRun),
      });
    }
  });
  COMPILED.set(vocabulary, compiled);
  return compiled;
}

function conditionsOf({ atoms }: DeterministicAutomaton): string[] {
  return atoms.flatMap((atom) => (atom.kind === 'look' ? [] : conditionKey(atom)));
}

/** Gives one number to atoms that are built alike, in whichever automaton. */
class Meanings {
  private readonly bdd: Bdd;
  private readonly numbers = new Map<string, number>();

  constructor(private readonly budget: Budget) {
    this.bdd = new Bdd(budget);
  }

  ofAtoms(automaton: DeterministicAutomaton): number[] {
    const meanings = automaton.atoms.map(() => -1);
    const diagramOf = translator(automaton, meanings, this.bdd);
    for (const index of new Dependencies(automaton).innerAtomsFirst()) {
      const atom = automaton.atoms[index];
      const key = atom.kind === 'look' ? this.lookKey(atom, automaton, diagramOf) : `?${conditionKey(atom)}`;
      if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
      meanings[index] = this.numbers.get(key)!;
    }
    return meanings;
  }

  /** Its states, numbered in an order that does not depend on the automaton around it. */
  private lookKey(
    { start, freezes }: LookAround,
    { states }: DeterministicAutomaton,
    diagramOf: (guard: Guard) => number,
  ): string {
    const order = new Map([[start, 0]]);
    const parts: unknown[] = [freezes];
    for (const state of order.keys()) {
      const { halt, transitions } = states[state];
      this.budget.tick(1 + transitions.length);
      const moves = transitions
        .map((it) => ({ key: `${diagramOf(it.guard)} ${moveKey(it)}`, target: it.target }))
        .sort((one, other) => (one.key < other.key ? -1 : 1));
      for (const { target } of moves) if (!order.has(target)) order.set(target, order.size);
      parts.push([diagramOf(halt), ...moves.map(({ key, target }) => [key, order.get(target)])]);
    }
    return JSON.stringify(parts);
  }
}

/** Turns guards into diagrams in which atom i is the variable `variables[i]`. */
function translator(
  { guards }: DeterministicAutomaton,
  variables: readonly number[],
  bdd: Bdd,
): (guard: Guard) => number {
  const diagrams = new Map([
    [FALSE, FALSE],
    [TRUE, TRUE],
  ]);
  return function diagramOf(guard): number {
    if (!diagrams.has(guard)) {
      const [atom, low, high] = guards[guard - 2];
      diagrams.set(guard, bdd.ite(bdd.variable(variables[atom]), diagramOf(high), diagramOf(low)));
    }
    return diagrams.get(guard)!;
  };
}
