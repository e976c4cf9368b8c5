import type { Atom, Call, Term } from './goal.js';
import { type Operation, type Scan, isWhole } from './planner.js';

/** One line of a plan, which governs the deeper lines after it. */
export interface PlanLine {
  readonly depth: number;
  readonly text: string;
  /** It goes through every element of the structure. */
  readonly scansDomain?: true;
}

/** Prints the plans of one query, in which two variables never get one name. */
export class PlanPrinter {
  private readonly names = new Map<Term, string>();

  constructor(
    /** What a call asks, by its guard variable. */
    private readonly callText: (variable: number) => string,
  ) {}

  /** `emitted` is the text for what a listing does with each result. */
  lines(operation: Operation, emitted: string, depth = 0): PlanLine[] {
    const line = (text: string): PlanLine => ({ depth, text });
    const inner = (part: Operation): PlanLine[] => this.lines(part, emitted, depth + 1);
    const short = this.inline(operation);
    if (short !== null) return short === '' ? [] : [line(`if ${short}`)];
    switch (operation.kind) {
      case 'all':
        return operation.parts.flatMap((part) => this.lines(part, emitted, depth));
      case 'any':
        return operation.parts.flatMap((part, at) => [line(at === 0 ? 'either' : 'or'), ...inner(part)]);
      case 'not':
        return [line('unless'), ...inner(operation.body)];
      case 'let':
        return [line(`let ${this.term(operation.variable)} = ${this.term(operation.value)}`)];
      case 'scan':
        return [
          { ...line(this.scan(operation)), ...(scansDomain(operation) && { scansDomain: true }) },
          ...inner(operation.body),
        ];
      default:
        return [line(emitted)];
    }
  }

  /** A table goes by the registers that fill it. */
  atom(
    { relation, terms }: Pick<Atom, 'relation' | 'terms'>,
    textOf = (term: Term): string => this.term(term),
  ): string {
    const name =
      relation.kind === 'input'
        ? relation.name
        : relation.kind === 'table'
          ? `[${relation.set.sources.join(', ')}]`
          : relation.kind;
    return `${name}(${terms.map(textOf).join(', ')})`;
  }

  term(term: Term): string {
    if (!this.names.has(term)) {
      const taken = new Set(this.names.values());
      let name = term.name;
      for (let count = 2; taken.has(name); count++) name = `${term.name}_${count}`;
      this.names.set(term, name);
    }
    return this.names.get(term)!;
  }

  private scan({ atom, order, boundCount, quantifier }: Scan): string {
    const known = order.slice(0, boundCount + 1).map((column) => atom.terms[column]);
    const source =
      atom.relation.kind === 'domain' || atom.relation.kind === 'universe'
        ? `the ${atom.relation.kind}`
        : this.atom(atom, (term) => (known.includes(term) ? this.term(term) : '_'));
    return `for ${quantifier ? 'some' : 'each'} ${this.term(known[boundCount])} in ${source}`;
  }

  /** Null unless it binds and emits nothing. */
  private inline(operation: Operation, isNegated = false): string | null {
    switch (operation.kind) {
      case 'equal':
        return operation.terms.map((term) => this.term(term)).join(isNegated ? ' != ' : ' = ');
      case 'atom':
      case 'call':
        return (
          (isNegated ? 'not ' : '') +
          (operation.kind === 'atom' ? this.atom(operation) : this.call(operation))
        );
      case 'not':
        return this.inline(operation.body, !isNegated);
      case 'all':
      case 'any': {
        const parts = operation.parts.map((part) => {
          const text = this.inline(part, isNegated);
          return text !== null && 'parts' in part ? `(${text})` : text;
        });
        const isConjunction = (operation.kind === 'all') !== isNegated;
        if (parts.length === 0) return isConjunction ? '' : 'false';
        return parts.includes(null) ? null : parts.join(isConjunction ? ' and ' : ' or ');
      }
      default:
        return null;
    }
  }

  private call({ variable }: Call): string {
    return `search(${this.callText(variable)})`;
  }
}

function scansDomain(scan: Scan): boolean {
  return isWhole(scan) && (scan.atom.relation.kind === 'domain' || scan.atom.relation.kind === 'universe');
}
