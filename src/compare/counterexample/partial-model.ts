import type { Path } from '../../paths/path.js';
import { type StructureJson, structureToJson } from '../../structures/json.js';
import { numberedDomain } from '../../structures/structure.js';
import type { ElementName } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import type { TransitionSystem } from '../comparison.js';
import { type Fact, type Signature, isDefined } from '../theory/facts.js';
import { type Claim, type Realisation, realise } from '../theory/realise.js';

/** A claim about any fact, defined or abstract. */
export type Assertion = Omit<Claim, 'fact'> & { readonly fact: Fact };

/** A finite tree, and what must be true on it for the two sides to disagree about `from` and `to`. */
export interface PartialModel {
  /** The parent of each node, which comes before it; -1 for the root. */
  readonly parents: readonly number[];
  readonly assertions: readonly Assertion[];
  readonly from: number;
  readonly to: number;
}

export function pathShape(length: number): number[] {
  return Array.from({ length }, (_, node) => node - 1);
}

export function isClaim<A extends Assertion>(assertion: A): assertion is A & Claim {
  return isDefined(assertion.fact);
}

/** The partial model with a structure and registers that make it true, or null if there are none. */
export function fillIn(partial: PartialModel, signature: Signature, budget: Budget): TransitionSystem | null {
  const { parents, assertions, from, to } = partial;
  const claims = assertions.filter(isClaim);
  const realisation = realise(claims, parents.length, signature, budget);
  if (!realisation) return null;
  const names = parents.map(() => ({ proposition: [] as string[], action: [] as string[] }));
  for (const { fact, holds, at } of assertions) {
    if (holds && (fact.kind === 'proposition' || fact.kind === 'action'))
      names[at][fact.kind].push(fact.name);
  }
  const { elementOf } = numberedDomain(realisation.size);
  // An element hides a label of the same name.
  const named = ([register, held]: [string, number | string]): [string, ElementName | number] => [
    register,
    typeof held === 'string' && elementOf(held) !== undefined ? { label: held } : held,
  ];
  const states = realisation.registers.map((registers, node) => ({
    ...listed('props', names[node].proposition),
    ...(registers.size > 0 && { registers: Object.fromEntries([...registers].map(named)) }),
  }));
  const steps = parents.map((parent, node) => ({
    from: parent,
    to: node,
    ...listed('via', names[node].action),
  }));
  const hasStructure = signature.inputs.length > 0 || realisation.size > 0;
  return {
    ...(hasStructure && { structure: structureOf(realisation, signature) }),
    states,
    steps: steps.slice(1),
    from,
    to,
  };
}

/** The field, unless it would be empty. */
export function listed<Key extends string>(key: Key, names: readonly string[]): { [K in Key]?: string[] } {
  return names.length > 0 ? ({ [key]: names.toSorted() } as Record<Key, string[]>) : {};
}

function structureOf({ size, relations }: Realisation, { inputs }: Signature): StructureJson {
  const entries = inputs.map(
    ({ name, arity }) => [name, { arity, tuples: Int32Array.from(relations.get(name)!.flat()) }] as const,
  );
  return structureToJson({ domain: numberedDomain(size), relations: new Map(entries) });
}

/** A system whose steps lead from each state to the next. */
export function asPath({ structure, states, steps, from, to }: TransitionSystem): Path {
  const withSteps = states.map((state, at) => ({ ...listed('via', steps[at - 1]?.via ?? []), ...state }));
  return { ...(structure && { structure }), states: withSteps, from, to };
}
