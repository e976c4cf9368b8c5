import { type Condition, conditionKey } from '../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { predecessorLists } from '../support/graph.js';
import type { TransitionSystem } from './comparison.js';
import { cubeDiagram, someCube } from './cubes.js';
import { Evaluator, NO_NODE, type Terrain } from './evaluator.js';
import { type Joint, factsAskedBy } from './joint.js';
import { type Assertion, fillIn, isClaim } from './sketch.js';
import { equality, isDefined, mentionsNow } from './theory/facts.js';
import { type Claim, unrealisableCore } from './theory/realise.js';

export interface BoundedQuestion {
  readonly subset: boolean;
  /** Only from the first node to the last. */
  readonly endsOnly: boolean;
  /** Is told of each least set of claims that cannot be true together. */
  readonly learn?: (conflict: readonly Claim[]) => void;
}

/**
 * A counterexample on a tree of the given shape, over a structure of any size, or null if there is none. The two
 * sides are unrolled into one diagram over the facts at each node, `now` included. A way to make it true either
 * has a structure, or contains a conflict, which is then taken out of the diagram.
 */
export function searchShape(
  joint: Joint,
  parents: readonly number[],
  { subset, endsOnly, learn }: BoundedQuestion,
  budget: Budget,
): TransitionSystem | null {
  const { signature } = joint.facts;
  const bdd = new Bdd(budget);
  const tree = new UnknownTree(joint, parents, endsOnly, bdd);
  const evaluator = new Evaluator(joint.states, tree, bdd, budget);
  const conflicts: number[] = [];
  for (const from of endsOnly ? [0] : parents.keys()) {
    const [left, right] = [joint.left, joint.right].map((state) =>
      evaluator.value({ state, node: from, now: NO_NODE }),
    );
    let differ = bdd.ite(left, bdd.not(right), subset ? FALSE : right);
    if (differ !== FALSE) differ = bdd.and(differ, tree.siblingsDiffer());
    while (differ !== FALSE) {
      const cube = someCube(bdd, differ);
      budget.tick(conflicts.length);
      let conflict = conflicts.find((known) =>
        bdd.evaluate(known, (variable) => cube.get(variable) ?? false),
      );
      if (conflict === undefined) {
        const assertions = new Map([...cube].flatMap((literal) => tree.assertion(literal)));
        const core = unrealisableCore([...assertions.keys()].filter(isClaim), signature, budget);
        if (!core)
          return fillIn(
            { parents, assertions: [...assertions.keys()], from, to: tree.end(cube) },
            signature,
            budget,
          );
        learn?.(core);
        conflicts.push(
          (conflict = cubeDiagram(
            bdd,
            core.map((claim) => [assertions.get(claim)!, claim.holds]),
          )),
        );
      }
      differ = bdd.ite(conflict, FALSE, differ);
    }
  }
  return null;
}

/** A tree with a variable for each fact at each node. They are ordered by node, which keeps diagrams narrow. */
class UnknownTree implements Terrain {
  readonly size: number;
  private readonly children: number[][];
  private readonly variablesPerNode: number;
  private readonly variables: Map<string, number>[];
  private readonly meanings = new Map<number, Omit<Assertion, 'holds'>>();
  private readonly ends: number[] = [];

  constructor(
    private readonly joint: Joint,
    private readonly parents: readonly number[],
    endsOnly: boolean,
    private readonly bdd: Bdd,
  ) {
    this.size = parents.length;
    this.children = predecessorLists(this.size, (node) => (node === 0 ? [] : [parents[node]]));
    this.variablesPerNode = Math.floor(2 ** 30 / this.size);
    this.variables = parents.map(() => new Map());
    // The first variable of each node is a mark, and the run is to end at the last node that has it.
    for (let node = this.size - 1, noneLater = TRUE; node >= 0; node--) {
      const mark = endsOnly ? TRUE : bdd.variable(node * this.variablesPerNode);
      this.ends[node] = bdd.and(mark, noneLater);
      noneLater = bdd.ite(mark, FALSE, noneLater);
    }
  }

  holds(condition: Condition, node: number, now: number): number {
    return this.unknown(conditionKey(condition), node, now);
  }

  halts(node: number): number {
    return this.ends[node];
  }

  moves: Terrain['moves'] = ({ direction, action }, node) => {
    const guard = (child: number): number => (action === null ? TRUE : this.unknown(action, child));
    if (direction === 'forward')
      return this.children[node].map((child) => ({ guard: guard(child), to: child }));
    return node === 0 ? [] : [{ guard: guard(node), to: this.parents[node] }];
  };

  /** A model is a set of traces, so where states have registers, two children of a node are not the same state. */
  siblingsDiffer(): number {
    const { bdd } = this;
    const { facts, states } = this.joint;
    const { registers } = facts.signature;
    const pairs = this.children.flatMap((nodes) =>
      nodes.flatMap((one, at) => nodes.slice(at + 1).map((other) => [one, other])),
    );
    const asked = pairs.length > 0 ? factsAskedBy(states) : [];
    const abstract = asked.filter((name) => !isDefined(facts.fact(name)));
    if (abstract.length === asked.length || registers.length === 0) return TRUE;
    const sameContents = registers.map((name) =>
      facts.nameOf(equality({ kind: 'register', name }, { kind: 'register', name, now: true })),
    );
    return pairs.reduce((differ, [one, other]) => {
      const sameLabels = abstract.map((name) => {
        const there = this.unknown(name, other);
        return bdd.ite(this.unknown(name, one), there, bdd.not(there));
      });
      const same = [...sameLabels, ...sameContents.map((name) => this.unknown(name, one, other))];
      return bdd.ite(
        same.reduce((f, g) => bdd.and(f, g), TRUE),
        FALSE,
        differ,
      );
    }, TRUE);
  }

  /** What the literal says, with its variable, unless it is about a mark. */
  assertion([variable, holds]: readonly [number, boolean]): [Assertion, number][] {
    const meaning = this.meanings.get(variable);
    return meaning ? [[{ ...meaning, holds }, variable]] : [];
  }

  end(cube: ReadonlyMap<number, boolean>): number {
    return this.ends.findLastIndex((end) =>
      this.bdd.evaluate(end, (variable) => cube.get(variable) ?? false),
    );
  }

  private unknown(name: string, at: number, now = NO_NODE): number {
    const fact = this.joint.facts.fact(name);
    const other = fact.kind === 'step' ? this.parents[at] : mentionsNow(fact) ? now : NO_NODE;
    const node = Math.max(at, other);
    const key = `${name} ${at} ${other}`;
    const variables = this.variables[node];
    if (!variables.has(key)) {
      variables.set(key, node * this.variablesPerNode + 1 + variables.size);
      this.meanings.set(variables.get(key)!, { fact, at, other });
    }
    return this.bdd.variable(variables.get(key)!);
  }
}
