import type { Budget } from '../../support/budget.js';
import type { StateDiagrams } from '../one-way.js';
import { type Circuit, type Literal, not } from './circuit.js';
import { conjuncts } from './conjuncts.js';
import { explore } from './explore.js';
import { relatedGates, useImplications } from './implications.js';
import { complement, intersect } from './intersect.js';
import { minimise } from './minimise.js';
import { type Odds, race, tryOut } from './race.js';
import { derivativesOf } from './two-way-derivatives.js';

/** Below this many alternations of "and" and "or", a part is explored whole. */
const DEEPEST = 16;
/** Ticks for exploring a circuit whole before anything else is tried: enough for programs and chains. */
const TICKS_PER_GATE = 12;
const FIRST_TRY = 20_000;
const IMPLICATION_ODDS: Odds = { firstTry: 2000, handicap: 2 };

/** The minimal automaton of the words at whose first position `root` holds, and the atom at each level. */
export function minimalAutomaton(
  circuit: Circuit,
  root: Literal,
  budget: Budget,
): { atoms: number[]; diagrams: StateDiagrams } {
  const gates = circuit.cone([root]);
  const construction = new Construction(circuit, gates);
  const size = TICKS_PER_GATE * gates.length;
  const explored = tryOut((share) => construction.explored(root, share), size, budget);
  const diagrams = explored
    ? minimise(explored, budget)
    : race(
        (share) => construction.composed(root, share),
        (share) => construction.whole(root, share),
        { firstTry: Math.max(3 * size, FIRST_TRY), handicap: 12 },
        budget,
      );
  return { atoms: construction.atoms, diagrams };
}

/** The ways of building the automaton of a literal. Each rejects the empty word, and all order the atoms alike. */
export class Construction {
  /** Depth first, so that atoms that occur together are decided together. */
  readonly atoms: number[];
  private readonly levels: Map<number, number>;
  private readonly built = new Map<Literal, StateDiagrams>();

  constructor(
    private readonly circuit: Circuit,
    gates: readonly number[],
  ) {
    this.atoms = gates.filter((gate) => circuit.kinds[gate] === 'atom').map((gate) => circuit.first[gate]);
    this.levels = new Map(this.atoms.map((atom, level) => [atom, level]));
  }

  /** From the minimal automata of its Boolean parts. A part may be far larger alone than in its context. */
  composed(literal: Literal, budget: Budget, depth = 0): StateDiagrams {
    if (!this.built.has(literal)) this.built.set(literal, this.fromParts(literal, budget, depth));
    return this.built.get(literal)!;
  }

  /** By exploring its derivatives. They may be far more than the states of the minimal automaton. */
  whole(literal: Literal, budget: Budget): StateDiagrams {
    const related = relatedGates(this.circuit, this.circuit.cone([literal]));
    const plainly = (share: Budget): StateDiagrams => this.explored(literal, share);
    const explored =
      related.length === 0
        ? plainly(budget)
        : race(plainly, (share) => this.explored(literal, share, related), IMPLICATION_ODDS, budget);
    return minimise(explored, budget);
  }

  /** Not yet minimal, though less far from it for knowing the implications among the `related` gates. */
  explored(literal: Literal, budget: Budget, related: readonly number[] = []): StateDiagrams {
    const gates = this.circuit.cone([literal]);
    budget.tick(gates.length);
    const derivatives = derivativesOf(this.circuit, gates, budget);
    if (related.length > 0) useImplications(derivatives, this.circuit, gates, related, budget);
    return explore(derivatives, literal, (atom) => this.levels.get(atom)!, budget);
  }

  private fromParts(literal: Literal, budget: Budget, depth: number): StateDiagrams {
    if (depth === DEEPEST) return this.whole(literal, budget);
    const build = (part: Literal): StateDiagrams => this.composed(part, budget, depth + 1);
    const all = conjuncts(this.circuit, literal);
    if (all.length > 1) {
      const parts = all.map(build);
      const proper = parts.filter((part) => !acceptsAnyWord(part));
      return intersectAll(proper.length > 0 ? proper : parts, budget);
    }
    const none = conjuncts(this.circuit, not(literal));
    if (none.length > 1)
      return complement(
        intersectAll(
          none.map((part) => complement(build(not(part)))),
          budget,
        ),
      );
    return this.whole(literal, budget);
  }
}

/** As `any^` does, with which the term for a formula ends. */
function acceptsAnyWord({ accepting, roots }: StateDiagrams): boolean {
  return roots.length === 2 && accepting[1] === 1 && roots.every((root) => root === ~1);
}

/** The two smallest first, so that only the last product is as large as the result. */
function intersectAll(parts: StateDiagrams[], budget: Budget): StateDiagrams {
  parts.sort((one, other) => other.roots.length - one.roots.length);
  while (parts.length > 1) {
    const product = minimise(intersect(parts.pop()!, parts.pop()!, budget), budget);
    parts.splice(parts.findLastIndex(({ roots }) => roots.length > product.roots.length) + 1, 0, product);
  }
  return parts[0];
}
