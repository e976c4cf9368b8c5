import type { Atom, GoalTerm } from './goal.js';
import { type Operation, type Scan, type Tally, isWhole, partsOf } from './planner.js';

/** One line of a plan, which governs the deeper lines after it. A condition governs those at its own depth too. */
export interface PlanLine {
  readonly depth: number;
  readonly text: string;
  /** It goes through every element of the structure. */
  readonly scansDomain?: true;
}

/** The tests that a plan does not spell out. */
export interface TestTexts {
  /** What a call asks, by its guard variable. */
  call(variable: number): string;
  /** What a test that counts says, by the state in which it begins. */
  count(start: number, isNegated: boolean): string;
}

/** A longer condition gets a line for each part. */
const MAX_CONDITION_LENGTH = 72;

/** The variables in scope, of which no two have one name. */
type Names = ReadonlyMap<GoalTerm, string>;

/** Prints one plan. It leaves out the checks that a value is an element, which cost nothing and are everywhere. */
export class PlanPrinter {
  private readonly given: Names;

  constructor(
    private readonly operation: Operation,
    private readonly texts: TestTexts,
    /** The terms that it is run for, if they are to be printed. */
    given: readonly GoalTerm[] = [],
  ) {
    this.given = [...freeTerms(operation), ...given].reduce(withName, new Map());
  }

  /** `emitted` is the text for what a listing does with each result. */
  lines(emitted?: string): PlanLine[] {
    return this.block(this.operation, this.given, 0, emitted);
  }

  /** A table goes by its relation, or else by the registers that fill it. A term that is not in scope matches anything. */
  atom({ relation, terms }: Pick<Atom, 'relation' | 'terms'>, names = this.given): string {
    const shown = terms.map((term) => names.get(term) ?? '_');
    if (relation.kind !== 'table')
      return `${relation.kind === 'input' ? relation.name : relation.kind}(${shown.join(', ')})`;
    const { sources } = relation.set;
    const name = /^(.+)\.\d+$/.exec(sources[0])?.[1];
    if (name === undefined) return `[${sources.join(', ')}](${shown.join(', ')})`;
    // A table has its columns in any order, and one for a relation that has none.
    const columns = sources.map((_, at) => sources.indexOf(`${name}.${at + 1}`)).filter((at) => at >= 0);
    return `${name}(${columns.map((at) => shown[at]).join(', ')})`;
  }

  private block(operation: Operation, names: Names, depth: number, emitted?: string): PlanLine[] {
    const lines: PlanLine[] = [];
    const inner = (part: Operation, scope = names): PlanLine[] => this.block(part, scope, depth + 1, emitted);
    // The conditions on the last line, which the next may join.
    let open = null as string | null;
    for (const part of flat(operation, 'all')) {
      const condition = this.condition(part, names, false);
      const joins =
        condition !== null && open !== null && open.length + condition.length <= MAX_CONDITION_LENGTH;
      open = joins ? `${open} and ${condition}` : condition;
      if (joins) lines[lines.length - 1] = { depth, text: `if ${open}` };
      else if (condition !== null) {
        // A private name, such as `(coin)`, keeps its brackets.
        lines.push({
          depth,
          text: `if ${/^\((?!\w+\))/.test(condition) ? condition.slice(1, -1) : condition}`,
        });
      } else if (part.kind === 'any') {
        for (const [at, branch] of flat(part, 'any').entries())
          lines.push({ depth, text: at === 0 ? 'either' : 'or' }, ...inner(branch));
      } else if (part.kind === 'tally') {
        lines.push(...this.tally(part, names, depth, false));
      } else if (part.kind === 'not' && part.body.kind === 'tally') {
        lines.push(...this.tally(part.body, names, depth, true));
      } else if (part.kind === 'not') {
        lines.push({ depth, text: 'unless' }, ...inner(part.body));
      } else if (part.kind === 'let') {
        names = withName(names, part.variable);
        lines.push({ depth, text: `let ${names.get(part.variable)} = ${names.get(part.value)}` });
      } else if (part.kind === 'scan') {
        const scope = withName(names, scanned(part));
        const text = `for ${part.quantifier ? 'some' : 'each'} ${this.range(part, scope)}`;
        lines.push(
          { depth, text, ...(scansDomain(part) && { scansDomain: true }) },
          ...inner(part.body, scope),
        );
      } else if (emitted) lines.push({ depth, text: emitted });
    }
    return lines;
  }

  private tally({ counting, parts }: Tally, names: Names, depth: number, isNegated: boolean): PlanLine[] {
    return [
      { depth, text: `if ${this.texts.count(counting.start, isNegated)}, where` },
      ...parts.flatMap((listing) => this.block(listing, names, depth + 1, 'count it')),
    ];
  }

  private range(scan: Scan, scope: Names): string {
    const { kind } = scan.atom.relation;
    const source = kind === 'domain' || kind === 'universe' ? `the ${kind}` : this.atom(scan.atom, scope);
    return `${scope.get(scanned(scan))} in ${source}`;
  }

  /** Null if it emits, goes through a whole relation, or is too long. Whatever has parts is in brackets. */
  private condition(operation: Operation, names: Names, isNegated: boolean): string | null {
    const not = isNegated ? 'not ' : '';
    const short = (text: string): string | null => (text.length <= MAX_CONDITION_LENGTH ? `(${text})` : null);
    switch (operation.kind) {
      case 'equal':
        return operation.terms.map((term) => names.get(term)).join(isNegated ? ' != ' : ' = ');
      case 'atom':
        return not + this.atom(operation, names);
      case 'call':
        return `${not}ask(${this.texts.call(operation.variable)})`;
      case 'not':
        return this.condition(operation.body, names, !isNegated);
      case 'scan': {
        if (!operation.quantifier || isWhole(operation)) return null;
        const scope = withName(names, scanned(operation));
        const range = this.range(operation, scope);
        if (flat(operation.body, 'all').length === 0) return short(`${isNegated ? 'no' : 'some'} ${range}`);
        const body = this.condition(operation.body, scope, isNegated);
        return body && short(`${isNegated ? 'every' : 'some'} ${range} has ${body}`);
      }
      case 'all':
      case 'any': {
        const parts = flat(operation, operation.kind).map((part) => this.condition(part, names, isNegated));
        const isConjunction = (operation.kind === 'all') !== isNegated;
        if (parts.length <= 1) return parts.length === 0 ? String(isConjunction) : parts[0];
        return parts.includes(null) ? null : short(parts.join(isConjunction ? ' and ' : ' or '));
      }
      default:
        return null;
    }
  }
}

function flat(operation: Operation, kind: 'all' | 'any'): Operation[] {
  if (operation.kind === kind) return partsOf(operation).flatMap((part) => flat(part, kind));
  return kind === 'all' && asksForElement(operation) ? [] : [operation];
}

function asksForElement(operation: Operation): boolean {
  if (operation.kind === 'atom') return operation.relation.kind === 'domain';
  const denied = operation.kind === 'not' && operation.body;
  return denied && denied.kind === 'equal' && denied.terms.some(({ constant }) => constant === null);
}

function withName(names: Names, term: GoalTerm): Names {
  if (names.has(term)) return names;
  const taken = new Set(names.values());
  let name = term.name;
  for (let count = 2; taken.has(name); count++) name = `${term.name}_${count}`;
  return new Map(names).set(term, name);
}

function freeTerms(operation: Operation): GoalTerm[] {
  if (operation.kind === 'let') return [operation.value];
  if (operation.kind === 'atom' || operation.kind === 'equal') return [...operation.terms];
  const parts = partsOf(operation);
  const bound =
    operation.kind === 'scan'
      ? [scanned(operation)]
      : parts.flatMap((it) => (it.kind === 'let' ? it.variable : []));
  const keys =
    operation.kind === 'scan'
      ? operation.order.slice(0, operation.boundCount).map((at) => operation.atom.terms[at])
      : [];
  return [...keys, ...parts.flatMap(freeTerms).filter((term) => !bound.includes(term))];
}

function scanned({ atom, order, boundCount }: Scan): GoalTerm {
  return atom.terms[order[boundCount]];
}

function scansDomain(scan: Scan): boolean {
  return isWhole(scan) && (scan.atom.relation.kind === 'domain' || scan.atom.relation.kind === 'universe');
}
