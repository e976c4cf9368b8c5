/**
 * Two ways to a minimal automaton, in a race: direct, by derivatives, and compositional, with each product
 * minimised as MONA does.
 * Invariant: both give the minimal automaton for their order of the atoms.
 * Cost: a constant times that of the better way.
 */
import type { Budget } from '../../support/budget.js';
import { type Schedule, race, tryOut } from '../../support/race.js';
import type { StateDiagrams } from '../one-way.js';
import { arrangeAtoms } from './atom-order.js';
import type { Circuit, Literal } from './circuit.js';
import { type Decomposition, atomsOfParts, decompose } from './decomposition.js';
import { explore } from './explore.js';
import { relatedGates, useImplications } from './implications.js';
import { complement, minimalIntersection } from './intersect.js';
import { minimise } from './minimise.js';
import { derivativesOf } from './two-way-derivatives.js';

/** Ticks a gate for exploring a circuit before anything else is tried: enough for a chain of steps. */
const QUICK_EXPLORATION = 20;
/** Ticks a gate for taking a circuit apart. The branches of a program share what follows them, and need more. */
const DECOMPOSING = 16;
const WHOLE_AGAINST_PARTS: Schedule = { firstTry: 20_000, handicap: 12 };
const IMPLICATIONS_AGAINST_NONE: Schedule = { firstTry: 2000, handicap: 2 };

interface Built {
  readonly automata: StateDiagrams[];
  /** The atom at each level. */
  readonly atoms: readonly number[];
}

/** For each root, the minimal automaton of the words at whose first position it holds. */
export function minimalAutomata(circuit: Circuit, roots: readonly Literal[], budget: Budget): Built {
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
  if (!decompositions || decompositions.every(({ kind }) => kind === 'whole')) return whole(budget);

  const composed = (share: Budget): Built => {
    const arranged = arrangeAtoms(atoms, atomsOfParts(circuit, decompositions), share);
    const construction = new Construction(circuit, arranged);
    return {
      automata: decompositions.map((decomposition) => construction.composed(decomposition, share)),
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
      const build = (part: Decomposition): StateDiagrams => this.composed(part, budget);
      if (decomposition.kind === 'whole') built.set(decomposition, this.whole(decomposition.literal, budget));
      else if (decomposition.kind === 'all')
        built.set(decomposition, intersectAll(decomposition.parts.map(build), budget));
      else
        built.set(
          decomposition,
          complement(intersectAll(decomposition.parts.map(build).map(complement), budget)),
        );
    }
    return built.get(decomposition)!;
  }

  /** By exploring its derivatives. They may be far more than the states of the minimal automaton. */
  whole(literal: Literal, budget: Budget): StateDiagrams {
    const related = relatedGates(this.circuit, this.circuit.cone([literal]));
    const plain = (share: Budget): StateDiagrams => this.explored(literal, share);
    const implied = (share: Budget): StateDiagrams => this.explored(literal, share, related);
    return minimise(
      related.length > 0 ? race(plain, implied, IMPLICATIONS_AGAINST_NONE, budget) : plain(budget),
      budget,
    );
  }

  /** Not yet minimal, though less far from it for knowing the implications among the `related` gates. */
  explored(literal: Literal, budget: Budget, related: readonly number[] = []): StateDiagrams {
    const gates = this.circuit.cone([literal]);
    budget.tick(gates.length);
    const derivatives = derivativesOf(this.circuit, gates, budget);
    if (related.length > 0) useImplications(derivatives, this.circuit, gates, related, budget);
    return explore(derivatives, literal, (atom) => this.levels.get(atom)!, budget);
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
  while (parts.length > 1) {
    const product = minimalIntersection(parts.pop()!, parts.pop()!, budget);
    parts.splice(parts.findLastIndex(({ roots }) => roots.length > product.roots.length) + 1, 0, product);
  }
  return parts[0] ?? all[0];
}
