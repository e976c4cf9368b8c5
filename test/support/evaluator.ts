/** The semantics, clause by clause, on core terms: the oracle that every engine is tested against. */
import type { Program, Term } from '../../src/core/term.js';
import {
  type Cut,
  type Found,
  Meaning,
  type Model,
  type PlainPath,
  type PlainStructure,
  type PlainSystem,
  type PlainTree,
  TreeNode,
  computationTree,
  finiteModel,
  growingModel,
} from './models.js';

type Pair = [from: number, to: number];

/** The pairs of positions that the term relates on the path, in order. */
export function pairsOnPath({ vocabulary, term }: Program, path: PlainPath): Pair[] {
  const meaning = new Meaning(vocabulary, path.structure);
  const nodes: TreeNode[] = [];
  for (const state of path.states) nodes.push(meaning.node(nodes.at(-1) ?? null, state));
  return pairs(term, meaning, nodes);
}

/** Does the term relate the path's `from` to its `to`? */
export function holdsOnPath(program: Program, path: PlainPath): boolean {
  const { from = 0, to = path.states.length - 1 } = path;
  return pairsOnPath(program, path).some(([i, j]) => i === from && j === to);
}

/** The pairs of nodes that the term relates on a finite tree. Nodes are numbered in preorder. */
export function pairsOnTree(
  { vocabulary, term }: Program,
  tree: PlainTree,
  structure?: PlainStructure,
): Pair[] {
  const meaning = new Meaning(vocabulary, structure);
  const nodes: TreeNode[] = [];
  const add = (parent: TreeNode | null, subtree: PlainTree) => {
    const node = meaning.node(parent, subtree);
    nodes.push(node);
    subtree.children?.forEach((child) => add(node, child));
  };
  add(null, tree);
  return pairs(term, meaning, nodes);
}

/**
 * Where the term leads from the root of a system's unfolding. A node is named by the indexes of the steps that
 * lead to it. Each of `walks` is related to the root on the whole unfolding; unless `complete`, more may be.
 */
export function walksOnSystem({ vocabulary, term }: Program, system: PlainSystem, cut: Cut) {
  const meaning = new Meaning(vocabulary);
  const root = meaning.node(null, system[0]);
  const places = new Map([[root, { state: 0, walk: [] as number[] }]]);
  const model = growingModel(meaning, cut, (node, action) => {
    const { state, walk } = places.get(node)!;
    return system[state].steps.flatMap(({ via, to }, index): [string, TreeNode][] => {
      const child = meaning.node(node, { props: system[to].props, via });
      places.set(child, { state: to, walk: [...walk, index] });
      return meaning.isStep(action, child) ? [[String(index), child]] : [];
    });
  });
  const { nodes, complete } = new Evaluator(model).image(term, root);
  return { walks: nodes.map((node) => places.get(node)!.walk).sort(), complete };
}

/**
 * The term on a structure's computation tree, explored as far as the cut. Each of `certificates` is one on the
 * whole tree too. If `complete`, there are no others. The verdict is `unknown` where the cut may have mattered.
 */
export function evaluateOnStructure({ vocabulary, term }: Program, structure: PlainStructure, cut: Cut) {
  const model = computationTree(new Meaning(vocabulary, structure), cut);
  const { nodes, complete } = new Evaluator(model).image(term, new TreeNode(null, new Map()));
  const verdict = nodes.length > 0 ? 'accept' : complete ? 'reject' : 'unknown';
  return { verdict, certificates: nodes, complete } as const;
}

function pairs(term: Term, meaning: Meaning, nodes: TreeNode[]): Pair[] {
  const evaluator = new Evaluator(finiteModel(meaning, nodes));
  return nodes.flatMap((from, i) => {
    const reached = evaluator.image(term, from).nodes;
    return nodes.flatMap((to, j): Pair[] => (reached.includes(to) ? [[i, j]] : []));
  });
}

const NOTHING: Found = { nodes: [], complete: true };

function only(node: TreeNode): Found {
  return { nodes: [node], complete: true };
}

function union(parts: Found[]): Found {
  return {
    nodes: [...new Set(parts.flatMap(({ nodes }) => nodes))],
    complete: parts.every(({ complete }) => complete),
  };
}

function compose(first: Found, then: (node: TreeNode) => Found): Found {
  return union([{ nodes: [], complete: first.complete }, ...first.nodes.map(then)]);
}

/** Zero or more steps from `start`. */
function closure(start: TreeNode, step: (node: TreeNode) => Found): Found {
  const nodes = new Set([start]);
  let complete = true;
  for (const node of nodes) {
    const next = step(node);
    complete &&= next.complete;
    for (const reached of next.nodes) nodes.add(reached);
  }
  return { nodes: [...nodes], complete };
}

/** A test at `node` that `found` is empty, or that it is not. Undecided if only the cut left it empty. */
function where(node: TreeNode, found: Found, wanted: 'some' | 'none'): Found {
  if (found.nodes.length === 0 && !found.complete) return found;
  return found.nodes.length > 0 === (wanted === 'some') ? only(node) : NOTHING;
}

export class Evaluator {
  private readonly known = new Map<TreeNode, Map<string, Found>>();

  constructor(private readonly model: Model) {}

  /** The nodes that `term` relates `node` to, or with `converse` those that it relates to `node`. */
  image(term: Term, node: TreeNode, converse = false, now: TreeNode | null = null): Found {
    // With a free `now` the answer depends on two nodes, and is not kept.
    if (term.hasFreeNow) return this.clause(term, node, converse, now);
    if (!this.known.has(node)) this.known.set(node, new Map());
    const known = this.known.get(node)!;
    const key = `${term.id},${converse}`;
    if (!known.has(key)) known.set(key, this.clause(term, node, converse, null));
    return known.get(key)!;
  }

  private clause(term: Term, node: TreeNode, converse: boolean, now: TreeNode | null): Found {
    const run = (part: Term) => (from: TreeNode) => this.image(part, from, converse, now);
    const holds = (part: Term) => (at: TreeNode) => where(at, this.image(part, at, false, now), 'some');
    const fails = (part: Term) => (at: TreeNode) => where(at, this.image(part, at, false, now), 'none');
    const inParent = (part: Term) => where(node, node.parent ? holds(part)(node.parent) : NOTHING, 'some');
    const sequence = (first: (from: TreeNode) => Found, second: (from: TreeNode) => Found) =>
      converse ? compose(second(node), first) : compose(first(node), second);

    switch (term.kind) {
      case 'id':
        return only(node);
      case 'condition':
        return this.model.meaning.holds(term.condition, node, now) ? only(node) : NOTHING;
      case 'step':
        if (!converse) return this.model.children(node, term.action);
        return this.model.meaning.isStep(term.action, node) ? only(node.parent!) : NOTHING;
      case 'not':
        return fails(term.body)(node);
      case 'seq':
        return sequence(run(term.left), run(term.right));
      case 'or':
        return union([run(term.left)(node), sequence(fails(term.left), run(term.right))]);
      case 'iterate':
        return sequence((from) => closure(from, run(term.body)), fails(term.body));
      case 'converse':
        return this.image(term.body, node, !converse, now);
      case 'prev':
        return inParent(term.body);
      case 'since': {
        const earlier = compose(holds(term.left)(node), () => inParent(term));
        return where(node, union([holds(term.right)(node), earlier]), 'some');
      }
      case 'freeze':
        return this.image(term.body, node, converse, node);
    }
  }
}
