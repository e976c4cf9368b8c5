/** What the notation means, by trying all values. It keeps relations as sets, and knows nothing of their expansion. */
import {
  type Atom,
  type Body,
  type Literal,
  type Rule,
  type Script,
  type Term,
  ownVariables,
  variablesIn,
} from './notation.js';

export interface Instance {
  readonly domain: number;
  readonly relations: Readonly<Record<string, readonly (readonly number[])[]>>;
}

/** The rows of each relation, input, label and register. A row is its elements and labels, with commas between. */
export type State = ReadonlyMap<string, ReadonlySet<string>>;

type Values = Readonly<Record<string, string>>;
type Rename = (name: string) => string;

const COMPARE: Record<string, (left: number, right: number) => boolean> = {
  '=': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

const rowsOf = (state: State, name: string): ReadonlySet<string> => state.get(name) ?? new Set();
const rowOf = ({ variables }: Atom, values: Values): string => String(variables.map((it) => values[it]));
const withRows = (state: State, name: string, rows: Iterable<string>): State =>
  new Map(state).set(name, new Set(rows));

const product = (lists: readonly (readonly string[])[]): string[][] =>
  lists.reduce<string[][]>((rows, list) => rows.flatMap((row) => list.map((it) => [...row, it])), [[]]);

/** These names with their rows, in one order. Those that are empty are left out. */
export function stateText(state: State, names: Iterable<string> = state.keys()): string {
  return [...names]
    .filter((name) => rowsOf(state, name).size > 0)
    .sort()
    .map((name) => `${name} (${[...rowsOf(state, name)].sort().join(') (')})`)
    .join('\n');
}

/** Each relation that a body reads, with the number of `not`s around it, which is NaN in a count. */
function dependencies(body: Body, nots = 0): [relation: string, nots: number][] {
  return body.flatMap((literal): [string, number][] => {
    if (literal.kind === 'atom') return [[literal.relation, nots]];
    if (literal.kind === 'absent') return [[literal.atom.relation, nots + 1]];
    if (literal.kind === 'none') return dependencies(literal.body, nots + 1);
    if (literal.kind === 'equality') return [];
    return literal.sides.flatMap((side) => (typeof side === 'number' ? [] : dependencies(side.body, NaN)));
  });
}

/** The rules by the lowest level that each head can have, or null if the levels would rise for ever. */
export function strata(rules: readonly Rule[], rename: Rename = (name) => name): Rule[][] | null {
  const levels = new Map(rules.map(({ head }) => [rename(head.relation), 0]));
  for (let isRising = true; isRising;) {
    isRising = false;
    for (const { head, body } of rules) {
      for (const [relation, nots] of dependencies(body)) {
        const least = (levels.get(rename(relation)) ?? -1) + (nots % 2 === 0 ? 0 : 1);
        if (least <= levels.get(rename(head.relation))!) continue;
        if (least > levels.size) return null;
        levels.set(rename(head.relation), least);
        isRising = true;
      }
    }
  }
  return Array.from({ length: levels.size + 1 }, (_, level) =>
    rules.filter(({ head }) => levels.get(rename(head.relation)) === level),
  );
}

/** Gives each `_` of these atoms and equalities a name of its own, which braces further in do not share. */
function withNames<T extends Literal>(literals: readonly T[], prefix: string): T[] {
  return literals.map((literal, at) =>
    'variables' in literal
      ? {
          ...literal,
          variables: literal.variables.map((it, column) => (it === '_' ? `${prefix} ${at} ${column}` : it)),
        }
      : literal,
  );
}

/** Is the variable in an atom of the body, or `known`, or equal to one that is? Only then can it be a label. */
function isBound(variable: string, body: Body, known: readonly string[]): boolean {
  const equals = new Set([variable]);
  for (const member of equals)
    for (const it of body)
      if (it.kind === 'equality' && it.sign === '=' && it.variables.includes(member))
        it.variables.forEach((other) => equals.add(other));
  const inAtoms = body.flatMap((it) => (it.kind === 'atom' ? it.variables : []));
  return [...known, ...inAtoms].some((it) => equals.has(it));
}

type Test = (values: Values, state: State) => boolean;

export class Naive {
  /** Has some step had more than one outcome? If not, no greedy run can go astray. */
  hadChoice = false;
  private readonly domain: string[];
  private readonly universe: string[];
  private readonly start: State;

  constructor(
    private readonly script: Script,
    { domain, relations }: Instance,
  ) {
    const labels = Object.values(script.labels).flat();
    this.domain = [...Array(domain).keys()].map(String);
    this.universe = [...this.domain, ...labels];
    this.start = new Map(
      [
        ...Object.entries(relations),
        ...Object.entries(script.labels),
        ...labels.map((label) => [label, [label]] as const),
      ].map(([name, rows]) => [name, new Set(rows.map(String))]),
    );
  }

  /** The states in which `main` can end. */
  outcomes(): State[] {
    return this.run(this.script.main, this.start, (name) => name, '');
  }

  /** `place` tells the uses of a definition apart, for its local names. */
  private run(term: Term, state: State, rename: Rename, place: string): State[] {
    const part = (inner: Term, from: State, at = 0): State[] =>
      this.run(inner, from, rename, `${place}.${at}`);
    switch (term.kind) {
      case 'use':
        return this.use(term.name, term.given.map(rename), state, place);
      case 'same': {
        const [left, right] = term.sides.map((it) => String([...rowsOf(state, rename(it))].sort()));
        return left === right ? [state] : [];
      }
      case 'seq':
        return term.parts.reduce(
          (states, inner, at) => [
            ...new Map(states.flatMap((it) => part(inner, it, at)).map((it) => [stateText(it), it])).values(),
          ],
          [state],
        );
      case 'or':
        return term.parts.reduce<State[]>(
          (found, it, at) => (found.length > 0 ? found : part(it, state, at)),
          [],
        );
      case 'not':
        return part(term.body, state).length === 0 ? [state] : [];
      case 'iterate': {
        const [reached, ends] = [new Map([[stateText(state), state]]), [] as State[]];
        for (const from of reached.values()) {
          const next = part(term.body, from);
          if (next.length === 0) ends.push(from);
          for (const it of next) reached.set(stateText(it), it);
        }
        return ends;
      }
      case 'local': {
        const inner: Rename = (name) =>
          term.names.some((it) => it.name === name) ? `${name}/${place}` : rename(name);
        const emptied = term.names
          .filter(({ arity }) => arity !== undefined)
          .reduce((from, { name }) => withRows(from, inner(name), []), state);
        return this.run(term.body, emptied, inner, `${place}.0`);
      }
    }
  }

  private use(name: string, given: readonly string[], state: State, place: string): State[] {
    const [target, ...sources] = given;
    if (name === 'clear') return [withRows(state, target, [])];
    if (name === 'add' || name === 'remove') {
      return this.choices(sources.map((it) => [...rowsOf(state, it)])).map((tuple) => {
        const others = [...rowsOf(state, target)].filter((row) => row !== String(tuple));
        return withRows(state, target, name === 'add' ? [...others, String(tuple)] : others);
      });
    }
    const declared = this.script.declarations.find((it) => it.name === name)!;
    const rename: Rename = (it) => given[declared.parameters.indexOf(it)] ?? it;
    switch (declared.kind) {
      case 'def':
        return this.run(declared.term, state, rename, place);
      case 'prop':
        return this.test(declared.body, [], rename)({}, state) ? [state] : [];
      case 'module':
        return this.choices(declared.rules.map((rule) => this.follows(rule, state, rename))).map((tuple) =>
          declared.rules.reduce(
            (from, { head }, at) => withRows(from, rename(head.relation), [tuple[at]]),
            state,
          ),
        );
      case 'stages':
        return [this.inflated(declared.rules, state, rename)];
      case 'rules':
        return [
          strata(declared.rules, rename)!.reduce((from, rules) => this.inflated(rules, from, rename), state),
        ];
    }
  }

  private choices(lists: readonly (readonly string[])[]): string[][] {
    const tuples = product(lists);
    this.hadChoice ||= tuples.length > 1;
    return tuples;
  }

  private inflated(rules: readonly Rule[], state: State, rename: Rename): State {
    const next = rules.reduce((grown, rule) => {
      const head = rename(rule.head.relation);
      return withRows(grown, head, [...rowsOf(grown, head), ...this.follows(rule, state, rename)]);
    }, state);
    return stateText(next) === stateText(state) ? state : this.inflated(rules, next, rename);
  }

  private follows({ head: written, body }: Rule, state: State, rename: Rename): string[] {
    const [head] = withNames([written], 'head');
    const variables = [...new Set(head.variables)];
    const holds = this.test(body, variables, rename);
    return product(variables.map((it) => this.rangeOf(it, body, [])))
      .map((tuple) => Object.fromEntries(variables.map((it, at) => [it, tuple[at]])))
      .filter((values) => holds(values, state))
      .map((values) => rowOf(head, values));
  }

  private rangeOf(variable: string, body: Body, known: readonly string[]): string[] {
    return isBound(variable, withNames(body, 'any'), known) ? this.universe : this.domain;
  }

  /** That some values of its own variables satisfy the body. Each literal is tested once its variables have theirs. */
  private test(written: Body, known: readonly string[], rename: Rename): Test {
    const body = withNames(written, `body ${known.length}`);
    const own = ownVariables(body, known);
    const ranges = own.map((it) => this.rangeOf(it, body, known));
    const due: Test[][] = [[], ...own.map(() => [])];
    for (const literal of body) {
      const needed = Math.max(0, ...variablesIn(literal).map((it) => own.indexOf(it) + 1));
      due[needed].push(this.literal(literal, [...known, ...own], rename));
    }
    const search = (values: Values, state: State, at: number): boolean =>
      due[at].every((holds) => holds(values, state)) &&
      (at === own.length ||
        ranges[at].some((value) => search({ ...values, [own[at]]: value }, state, at + 1)));
    return (values, state) => search(values, state, 0);
  }

  private literal(literal: Literal, known: readonly string[], rename: Rename): Test {
    switch (literal.kind) {
      case 'atom':
        return (values, state) => rowsOf(state, rename(literal.relation)).has(rowOf(literal, values));
      case 'equality':
        return (values) =>
          (values[literal.variables[0]] === values[literal.variables[1]]) === (literal.sign === '=');
      case 'absent':
      case 'none': {
        const holds = this.test(literal.kind === 'none' ? literal.body : [literal.atom], known, rename);
        return (values, state) => !holds(values, state);
      }
      case 'sizes': {
        const [left, right] = literal.sides.map((side): ((values: Values, state: State) => number) => {
          if (typeof side === 'number') return () => side;
          const variable = side.variable === '_' ? `counted ${known.length}` : side.variable;
          const range = this.rangeOf(
            variable,
            side.body,
            known.filter((it) => it !== variable),
          );
          const holds = this.test(side.body, [...known, variable], rename);
          return (values, state) =>
            range.filter((value) => holds({ ...values, [variable]: value }, state)).length;
        });
        const { sign, modulus = Infinity } = literal;
        return (values, state) => COMPARE[sign](left(values, state) % modulus, right(values, state));
      }
    }
  }
}
