import { type Condition, conditionKey } from '../../core/vocabulary.js';
import { type Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { type Cube, holdsIn } from '../../decision-diagrams/cubes.js';
import { NO_NODE, type Model } from '../../paths/evaluator.js';
import { predecessorLists } from '../../support/graph.js';
import { type CombinedAutomaton, factsAskedBy } from '../abstraction/combined.js';
import type { Assertion } from '../counterexample/partial-model.js';
import { equality, isDefined, mentionsNow } from '../theory/facts.js';

/** So many variables are shared out among the nodes. The rest are for what a node has no room for. */
const NODE_VARIABLES = 2 ** 30;

/** A tree with a variable for each fact at each node. They are ordered by node, which keeps diagrams narrow. */
export class SymbolicTree implements Model {
  private readonly children: number[][];
  private readonly variablesPerNode: number;
  private readonly variables: Map<string, number>[];
  private readonly meanings = new Map<number, Omit<Assertion, 'holds'>>();
  private readonly ends: number[] = [];

  constructor(
    private readonly combined: CombinedAutomaton,
    private readonly parents: readonly number[],
    endsOnly: boolean,
    private readonly bdd: Bdd,
  ) {
    const size = parents.length;
    this.children = predecessorLists(size, (node) => (node === 0 ? [] : [parents[node]]));
    this.variablesPerNode = Math.floor(NODE_VARIABLES / size);
    this.variables = parents.map(() => new Map());
    // The first variable of each node is a mark, and the run is to end at the last node that has it.
    for (let node = size - 1, noneLater = TRUE; node >= 0; node--) {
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

  moves: Model['moves'] = ({ direction, action }, node) => {
    const guard = (child: number): number => (action === null ? TRUE : this.unknown(action, child));
    if (direction === 'forward')
      return this.children[node].map((child) => ({ guard: guard(child), to: child }));
    return node === 0 ? [] : [{ guard: guard(node), to: this.parents[node] }];
  };

  /** A model is a set of traces, so where states have registers, two children of a node are not the same state. */
  siblingsDiffer(): number {
    const { bdd } = this;
    const { facts, states } = this.combined;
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

  /** What the cube says of the facts, each with its variable. */
  assertions(cube: Cube): (Assertion & { readonly variable: number })[] {
    return [...cube].flatMap(([variable, holds]) => {
      const meaning = this.meanings.get(variable);
      return meaning ? [{ ...meaning, holds, variable }] : [];
    });
  }

  /** Where the cube says that the run is to end. */
  end(cube: Cube): number {
    return this.ends.findLastIndex((end) => holdsIn(this.bdd, end, cube));
  }

  private unknown(name: string, at: number, now = NO_NODE): number {
    const fact = this.combined.facts.fact(name);
    const other = fact.kind === 'step' ? this.parents[at] : mentionsNow(fact) ? now : NO_NODE;
    const node = Math.max(at, other);
    const key = `${name} ${at} ${other}`;
    const variables = this.variables[node];
    if (!variables.has(key)) {
      // On a long path, the comparisons with one `now` can outnumber the variables of its node.
      const offset = 1 + variables.size;
      const isFull = offset >= this.variablesPerNode;
      variables.set(
        key,
        isFull ? NODE_VARIABLES + this.meanings.size : node * this.variablesPerNode + offset,
      );
      this.meanings.set(variables.get(key)!, { fact, at, other });
    }
    return this.bdd.variable(variables.get(key)!);
  }
}
