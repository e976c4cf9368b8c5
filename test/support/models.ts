/** The trees that the plain evaluator walks. Nothing here shares code with the engines. */
import type { Condition, QueryAtom, Rule, Vocabulary } from '../../src/core/vocabulary.js';

type Name = string | number;

export interface PlainStructure {
  domain?: number | readonly Name[];
  relations?: Record<string, readonly (Name | readonly Name[])[]>;
}

export interface PlainState {
  props?: readonly string[];
  via?: readonly string[];
  /** A label is written by its name, or as `{label: name}`. */
  registers?: Record<string, Name | { label: string } | null>;
}

export interface PlainPath {
  structure?: PlainStructure;
  states: readonly PlainState[];
  from?: number;
  to?: number;
}

/** A state with the subtrees below it. `via` speaks of the step into it. */
export interface PlainTree extends PlainState {
  children?: readonly PlainTree[];
}

/** A transition system over abstract names. Its unfolding begins in state 0. */
export type PlainSystem = readonly {
  props?: readonly string[];
  steps: readonly { via?: readonly string[]; to: number }[];
}[];

/** The elements of the registers that are not empty. A label `Zero` is the element `label Zero`. */
export type Registers = ReadonlyMap<string, string>;

export class TreeNode {
  readonly depth: number;

  constructor(
    readonly parent: TreeNode | null,
    readonly registers: Registers,
    readonly props: readonly string[] = [],
    readonly via: readonly string[] = [],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The register states from the root to here. */
  trace(): Registers[] {
    return [...(this.parent?.trace() ?? []), this.registers];
  }
}

/** Some of the nodes that were asked for; all of them if `complete`. */
export interface Found {
  readonly nodes: readonly TreeNode[];
  readonly complete: boolean;
}

export interface Model {
  readonly meaning: Meaning;
  /** The children that a step of `action` leads to; with null, all children. */
  children(node: TreeNode, action: string | null): Found;
}

/** What the names of a vocabulary mean on one structure, by trying all assignments. */
export class Meaning {
  private readonly domain: string[];
  private readonly fixed = new Map<string, string[][]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    { domain, relations = {} }: PlainStructure = {},
  ) {
    const given = new Map(
      Object.entries(relations).map(([name, rows]) => [name, rows.map((row) => [row].flat().map(String))]),
    );
    const listed = typeof domain === 'number' ? [...Array(domain).keys()] : domain;
    this.domain = [...new Set((listed ?? [...given.values()].flat(2)).map(String))];
    for (const { name } of vocabulary.inputs) this.fixed.set(name, given.get(name) ?? []);
    for (const { name, members } of vocabulary.labels) {
      const rows = members.map((member) => [`label ${member}`]);
      this.fixed.set(name, rows);
      members.forEach((member, index) => this.fixed.set(member, [rows[index]]));
    }
  }

  node(parent: TreeNode | null, { registers = {}, props, via }: PlainState): TreeNode {
    const elements = new Map<string, string>();
    for (const [register, value] of Object.entries(registers)) {
      if (value === null) continue;
      if (typeof value === 'object') elements.set(register, `label ${value.label}`);
      else elements.set(register, this.domain.includes(String(value)) ? String(value) : `label ${value}`);
    }
    return new TreeNode(parent, elements, props, via);
  }

  holds(condition: Condition, here: TreeNode, now: TreeNode | null): boolean {
    if (condition.kind === 'proposition') {
      const { body } = this.vocabulary.propositions.find(({ name }) => name === condition.name)!;
      return body ? this.assignments(body, here.registers).length > 0 : here.props.includes(condition.name);
    }
    const [left, right] = [condition.left, condition.right].map((side) =>
      this.rows(side.relation, (side.now ? now! : here).registers).flat(),
    );
    return (
      left.every((element) => right.includes(element)) && right.every((element) => left.includes(element))
    );
  }

  /** Is the step into `node` a step of `action`? */
  isStep(action: string | null, node: TreeNode): boolean {
    if (!node.parent) return false;
    if (action === null) return true;
    if (!this.rulesOf(action)) return node.via.includes(action);
    const key = registersKey(node.registers);
    return this.steps(action, node.parent.registers).some((state) => registersKey(state) === key);
  }

  /** The register states that one step of `action`, or of any module, leads to. */
  steps(action: string | null, before: Registers): Registers[] {
    if (action === null) return this.vocabulary.actions.flatMap(({ name }) => this.steps(name, before));
    const rules = this.rulesOf(action);
    if (!rules) return [];
    let states = [before];
    for (const rule of rules) {
      const answers = this.answers(rule, before);
      states = states.flatMap((state) => answers.map((element) => new Map(state).set(rule.head, element)));
    }
    return states;
  }

  private rulesOf(action: string) {
    return this.vocabulary.actions.find(({ name }) => name === action)!.rules;
  }

  private answers({ variable, body }: Rule, registers: Registers): string[] {
    const values = this.assignments(body, registers).flatMap((found) => found.get(variable) ?? this.domain);
    return [...new Set(values)];
  }

  private assignments(body: readonly QueryAtom[], registers: Registers) {
    let found = [new Map<string, string>()];
    for (const { relation, variables } of body) {
      found = found.flatMap((known) =>
        this.rows(relation, registers).flatMap((row) => {
          const extended = new Map([...variables.map((name, at) => [name, row[at]] as const), ...known]);
          return variables.every((name, at) => extended.get(name) === row[at]) ? [extended] : [];
        }),
      );
    }
    return found;
  }

  private rows(relation: string, registers: Registers): string[][] {
    return this.fixed.get(relation) ?? (registers.has(relation) ? [[registers.get(relation)!]] : []);
  }
}

function registersKey(registers: Registers) {
  return JSON.stringify([...registers].sort());
}

/** A finite tree given by its nodes. */
export function finiteModel(meaning: Meaning, nodes: readonly TreeNode[]): Model {
  return {
    meaning,
    children: (node, action) => ({
      nodes: nodes.filter((child) => child.parent === node && meaning.isStep(action, child)),
      complete: true,
    }),
  };
}

/** Where an infinite tree is cut. */
export interface Cut {
  /** The most steps of a trace. */
  depth: number;
  /** No node gets children once there are this many. */
  maxNodes?: number;
}

/** A tree that grows on demand up to the cut. `offspring` gives each child a key that tells it from its siblings. */
export function growingModel(
  meaning: Meaning,
  { depth, maxNodes = 20_000 }: Cut,
  offspring: (node: TreeNode, action: string | null) => [key: string, child: TreeNode][],
): Model {
  const known = new Map<TreeNode, Map<string, TreeNode>>();
  let count = 1;
  return {
    meaning,
    children(node, action) {
      const wanted = new Map(offspring(node, action));
      if (node.depth >= depth || count >= maxNodes) return { nodes: [], complete: wanted.size === 0 };
      if (!known.has(node)) known.set(node, new Map());
      const children = known.get(node)!;
      for (const [key, child] of wanted) {
        if (children.has(key)) continue;
        children.set(key, child);
        count++;
      }
      return { nodes: [...wanted.keys()].map((key) => children.get(key)!), complete: true };
    },
  };
}

export function computationTree(meaning: Meaning, cut: Cut): Model {
  return growingModel(meaning, cut, (node, action) =>
    meaning.steps(action, node.registers).map((state) => [registersKey(state), new TreeNode(node, state)]),
  );
}
