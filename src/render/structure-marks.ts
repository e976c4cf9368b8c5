import type { Rule, Vocabulary } from '../core/vocabulary.js';
import type { Step } from '../run/record/result.js';
import type { Domain } from '../structures/structure.js';
import type { ElementName } from '../structures/world.js';
import type { Budget } from '../support/budget.js';
import { counted } from '../support/wording.js';
import { shownStep } from './shown-step.js';
import type { Label } from './theme.js';

export type MarkedStep = Pick<Step, 'direction' | 'action' | 'writes'>;

/** What to highlight in the picture of a structure. */
export interface Marks {
  readonly elements: ReadonlyMap<number, Label>;
  /** By `edgeKey`. */
  readonly edges: ReadonlySet<string>;
  readonly caption: Label;
}

type Contents = ReadonlyMap<string, number | undefined>;

const STEPS_LISTED = 4;

export function edgeKey(relation: string, from: number, to: number): string {
  return `${from},${to},${relation}`;
}

/** Undefined for a label, which is no part of the structure. */
function elementOf(name: ElementName, domain: Domain): number | undefined {
  return typeof name === 'string' ? domain.elementOf(name) : undefined;
}

export function marksOfRegisters(registers: ReadonlyMap<string, ElementName>, domain: Domain): Marks {
  const elements = new Map<number, Label>();
  for (const [register, name] of registers) {
    const element = elementOf(name, domain);
    if (element !== undefined) elements.set(element, [...(elements.get(element) ?? []), register]);
  }
  return { elements, edges: new Set(), caption: [] };
}

export function marksOfRun(
  run: Iterable<MarkedStep>,
  domain: Domain,
  vocabulary: Vocabulary | undefined,
  budget: Budget,
): Marks {
  const rules = new Map(vocabulary?.actions.map(({ name, rules }) => [name, rules]));
  const visits = new Map<number, Map<string, number[]>>();
  const edges = new Set<string>();
  const contents = new Map<string, number | undefined>();
  const overwritten: Contents[] = [];
  let steps = 0;
  const changes = new Map<number, string[]>();
  for (const step of run) {
    const { direction, action } = step;
    budget.tick();
    steps++;
    if (direction === 'back') {
      for (const [register, element] of overwritten.pop() ?? []) contents.set(register, element);
      continue;
    }
    const { text, isQuiet, writes, tuple } = shownStep(step);
    const first = isQuiet
      ? undefined
      : tuple.map((name) => elementOf(name, domain)).find((it) => it !== undefined);
    if (first !== undefined) {
      const lines = changes.get(first) ?? [];
      if (lines.length <= STEPS_LISTED)
        changes.set(first, [...lines, lines.length < STEPS_LISTED ? `${text} @ ${steps}` : '…']);
    }
    const written = new Map([...writes].map(([register, name]) => [register, elementOf(name, domain)]));
    for (const rule of rules.get(action ?? '') ?? []) {
      for (const edge of edgesFollowed(rule, contents, written)) edges.add(edge);
    }
    overwritten.push(new Map([...written.keys()].map((register) => [register, contents.get(register)])));
    for (const [register, element] of written) {
      contents.set(register, element);
      if (element === undefined) continue;
      const byRegister = visits.get(element) ?? new Map<string, number[]>();
      const numbers = byRegister.get(register) ?? [];
      if (numbers.length <= STEPS_LISTED) visits.set(element, byRegister.set(register, [...numbers, steps]));
    }
  }
  const line = ([register, numbers]: [string, number[]]): string =>
    `${register} @ ${numbers.map((step, at) => (at < STEPS_LISTED ? step : '…')).join(', ')}`;
  const elements = new Map([...visits].map(([element, byRegister]) => [element, [...byRegister].map(line)]));
  for (const [element, lines] of changes) elements.set(element, [...(elements.get(element) ?? []), ...lines]);
  const key = changes.size > 0 ? '@ n: at step n' : 'R @ n: step n put the element in register R';
  return { elements, edges, caption: [`a run of ${counted(steps, 'step')}; ${key}`] };
}

/** The binary atoms of the rule whose two variables are fixed by a register or by what the step chose. */
function edgesFollowed({ head, variable, body }: Rule, before: Contents, written: Contents): string[] {
  const values = new Map([[variable, written.get(head)]]);
  for (const { relation, variables } of body)
    if (before.has(relation)) values.set(variables[0], before.get(relation));
  return body.flatMap(({ relation, variables }) => {
    const [from, to] = variables.map((name) => values.get(name));
    return variables.length === 2 && from !== undefined && to !== undefined
      ? [edgeKey(relation, from, to)]
      : [];
  });
}
