/**
 * Two ways to a minimal automaton, in a race: direct, by derivatives, and compositional, with each product
 * minimised as MONA does.
 * Invariant: both give the minimal automaton for their order of the atoms.
 * Cost: a constant times that of the better way.
 */
import type { Budget } from '../../support/budget.js';
import { discard, reusingMemory } from '../../support/integers.js';
import { type Schedule, race, tryOut } from '../../support/race.js';
import type { StateDiagrams } from '../one-way.js';
import { arrangeAtoms } from './atom-order.js';
import type { Circuit, Literal } from './circuit.js';
import { EMPTY_CONTEXT, extended } from './context.js';
import { type Decomposition, atomsOfParts, decompose, partsOf, pathTo } from './decomposition.js';
import { explore } from './explore.js';
import { hubsFirst } from './hubs.js';
import { relatedGates, useImplications } from './implications.js';
import { complement, inContext, minimalIntersection } from './intersect.js';
import { minimise, minimiseAndDiscard } from './minimise.js';
import { derivativesOf } from './two-way-derivatives.js';

/** Ticks a gate for exploring a circuit before anything else is tried: enough for a chain of steps. */
const QUICK_EXPLORATION = 20;
/** Ticks a gate for taking a circuit apart. The branches of a program share what follows them, and need more. */
const DECOMPOSING = 16;
/** One pass over the main part takes a tick or two for each branch, and so does the first try of going level by level. */
const CONTEXT_AGAINST_LEVELS = { ticksPerBranch: 2, handicap: 12 };
const WHOLE_AGAINST_PARTS: Schedule = { firstTry: 20_000, handicap: 12 };
const IMPLICATIONS_AGAINST_NONE: Schedule = { firstTry: 2000, handicap: 2 };

interface Built {
  readonly automata: StateDiagrams[];
  /** The atom at each level. */
  readonly atoms: readonly number[];
}

/** For each root, the minimal automaton of the words at whose first position it holds. */
export function minimalAutomata(circuit: Circuit, roots: readonly Literal[], budget: Budget): Built {
  return reusingMemory(() => byTheBestWay(circuit, roots, budget));
}

function byTheBestWay(circuit: Circuit, roots: readonly Literal[], budget: Budget): Built {
  const gates = circuit.cone(roots);
  const atoms = circuit.atomsAmong(gates);
  const direct = new Construction(circuit, atoms);
  const explored = tryOut(
    (share) => roots.map((root) => direct.explored(root, share)),
    QUICK_EXPLORATION * gates.length,
    budget,
  );
  if (explored) return { automata: explored.map((automaton) => minimise(automaton, budget)), atoms };

  const whole = (share: Budget): Built => ({
    automata: roots.map((root) => direct.whole(root, share)),
    atoms,
  });
  const decompositions = tryOut(
    (share) => roots.map((root) => decompose(circuit, root, share)),
    DECOMPOSING * gates.length,
    budget,
  );
  if (!decompositions) return whole(budget);

  const groups = atomsOfParts(circuit, decompositions);
  const hasMainPart = groups.some((group) => 2 * group.length > atoms.length);
  const ordered = hasMainPart ? hubsFirst(atoms, circuit, gates) : atoms;
  if (ordered === atoms && decompositions.every(({ kind }) => kind === 'whole')) return whole(budget);

  const composed = (share: Budget): Built => {
    const arranged = ordered === atoms ? arrangeAtoms(atoms, groups, share) : ordered;
    const construction = new Construction(circuit, arranged);
    return {
      automata: decompositions.map(
        (decomposition) =>
          construction.aroundMainPart(decomposition, share) ?? construction.composed(decomposition, share),
      ),
      atoms: arranged,
    };
  };
  return race(composed, whole, WHOLE_AGAINST_PARTS, budget);
}

/** The ways of building the automaton of a literal, for one order of the atoms. Each rejects the empty word. */
export class Construction {
  private readonly levels: Map<number, number>;
  private readonly built = new Map<Decomposition, StateDiagrams>();

  constructor(
    private readonly circuit: Circuit,
    atoms: readonly number[],
  ) {
    this.levels = new Map(atoms.map((atom, level) => [atom, level]));
  }

  /** From the minimal automata of its parts. A part may be far larger alone than in its context. */
  composed(decomposition: Decomposition, budget: Budget): StateDiagrams {
    const { built } = this;
    if (!built.has(decomposition)) {
      const { kind } = decomposition;
      built.set(
        decomposition,
        kind === 'whole'
          ? this.whole(decomposition.literal, budget)
          : this.joined(kind, decomposition.parts, budget),
      );
    }
    return built.get(decomposition)!;
  }

  /**
   * If one part deep inside is larger than all others together, it is multiplied once, by its context, and not again
   * at each level. Undefined if there is no such part, or if a product has more states than are allowed.
   */
  aroundMainPart(root: Decomposition, budget: Budget): StateDiagrams | undefined {
    const sizeOf = (part: Decomposition): number => {
      const { decisions, roots } = this.composed(part, budget);
      return decisions.length / 3 + roots.length;
    };
    const parts = partsOf([root]);
    const total = parts.reduce((sum, part) => sum + sizeOf(part), 0);
    const main = parts.find((part) => 2 * sizeOf(part) > total);
    const path = main ? pathTo(main, root) : [];
    if (!main || path.length < 2) return undefined;
    const multiply = (share: Budget): StateDiagrams => {
      let context = EMPTY_CONTEXT;
      for (const { kind, others } of path)
        context = extended(context, kind, this.joined(kind, others, share), share);
      return inContext(context, this.composed(main, share), share);
    };
    const { ticksPerBranch, handicap } = CONTEXT_AGAINST_LEVELS;
    const schedule = { firstTry: ticksPerBranch * total, handicap };
    const levelByLevel = (share: Budget): StateDiagrams => this.composed(root, share);
    return tryOut((outer) => race(multiply, levelByLevel, schedule, outer), Infinity, budget);
  }

  private joined(kind: 'all' | 'any', parts: readonly Decomposition[], budget: Budget): StateDiagrams {
    const automata = parts.map((part) => this.composed(part, budget));
    return kind === 'all'
      ? intersectAll(automata, budget)
      : complement(intersectAll(automata.map(complement), budget));
  }

  /** By exploring its derivatives. They may be far more than the states of the minimal automaton. */
  whole(literal: Literal, budget: Budget): StateDiagrams {
    const related = relatedGates(this.circuit, this.circuit.cone([literal]));
    const plain = (share: Budget): StateDiagrams => this.explored(literal, share);
    const implied = (share: Budget): StateDiagrams => this.explored(literal, share, related);
    return minimiseAndDiscard(
      related.length > 0 ? race(plain, implied, IMPLICATIONS_AGAINST_NONE, budget) : plain(budget),
      budget,
    );
  }

  /** Not yet minimal, though less far from it for knowing the implications among the `related` gates. */
  explored(literal: Literal, budget: Budget, related: readonly number[] = []): StateDiagrams {
    const gates = this.inOrderOfAtoms(this.circuit.cone([literal]));
    budget.tick(gates.length);
    const derivatives = derivativesOf(this.circuit, gates, budget);
    try {
      if (related.length > 0) useImplications(derivatives, this.circuit, gates, related, budget);
      return explore(derivatives, literal, (atom) => this.levels.get(atom)!, budget);
    } finally {
      derivatives.bdd.discard();
    }
  }

  /** A state's variables for atoms are then in the order of those that replace them, which makes that cheap. */
  private inOrderOfAtoms(gates: readonly number[]): number[] {
    const { kinds, first } = this.circuit;
    const levelOf = (gate: number): number => this.levels.get(first[gate])!;
    const atoms = gates.filter((gate) => kinds[gate] === 'atom');
    atoms.sort((one, other) => levelOf(other) - levelOf(one));
    return gates.map((gate) => (kinds[gate] === 'atom' ? atoms.pop()! : gate));
  }
}

/** As `any^` does, with which the term for a formula ends. */
function acceptsAnyWord({ accepting, roots }: StateDiagrams): boolean {
  return roots.length === 2 && accepting[1] === 1 && roots.every((root) => root === ~1);
}

/** The two smallest first, so that only the last product is as large as the result. */
function intersectAll(all: StateDiagrams[], budget: Budget): StateDiagrams {
  const parts = all.filter((part) => !acceptsAnyWord(part));
  parts.sort((one, other) => other.roots.length - one.roots.length);
  const products = new Set<StateDiagrams>();
  while (parts.length > 1) {
    const factors = [parts.pop()!, parts.pop()!];
    const product = minimalIntersection(factors[0], factors[1], budget);
    products.add(product);
    for (const factor of factors) if (products.delete(factor)) discard(factor.decisions);
    parts.splice(parts.findLastIndex(({ roots }) => roots.length > product.roots.length) + 1, 0, product);
  }
  return parts[0] ?? all[0];
}
