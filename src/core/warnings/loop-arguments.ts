// The loops of `std` take terms that must write a register, or must leave it alone.
import type { Diagnostic } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import type { Definition } from '../definition.js';
import type { Use } from '../expand.js';
import { shownName } from '../rules/private-names.js';
import type { Term } from '../term.js';
import type { Flow } from './flow.js';
import { stdName } from './std-names.js';

/** By the names of the parameters in `std.dldl`: each term, and a register that it must write. */
const MUST_WRITE = new Map<string | undefined, readonly (readonly [term: string, register: string])[]>([
  [
    'Spread',
    [
      ['seed', 'Y'],
      ['step', 'Y'],
    ],
  ],
  [
    'SpreadPairs',
    [
      ['seed', 'X'],
      ['seed', 'Z'],
      ['step', 'Z'],
    ],
  ],
  ['ForEach', [['pick', 'X']]],
  ['ForEachUnder', [['pick', 'X']]],
]);

/** `main` is the term, if any, that is known to start from empty registers. */
export function loopWarnings(uses: readonly Use[], flow: Flow, main: Term | undefined): Diagnostic[] {
  return withRealTerms(uses).flatMap((use) => {
    const name = stdName(use.callee);
    const duties = MUST_WRITE.get(name);
    if (!duties) return [];
    const loop = new LoopUse(name!, use, flow, main);
    return [...duties.flatMap(([term, register]) => loop.unwritten(term, register)), ...loop.overwritten()];
  });
}

/** A definition that nothing uses is checked with stand-ins for its terms, and those write nothing. */
function withRealTerms(uses: readonly Use[]): Use[] {
  const isReal = new Map<Use['callee'], boolean>();
  const hasRealTerms = (caller: Definition): boolean =>
    isReal.get(caller) ?? !caller.takesTerm.includes(true);
  const real: Use[] = [];
  for (const use of uses.toReversed()) {
    const isKept = hasRealTerms(use.caller);
    if (use.terms.some(Boolean)) isReal.set(use.callee, isKept);
    if (isKept) real.push(use);
  }
  return real.reverse();
}

class LoopUse {
  constructor(
    private readonly name: string,
    private readonly use: Use,
    private readonly flow: Flow,
    private readonly main: Term | undefined,
  ) {}

  unwritten(role: string, parameter: string): Diagnostic[] {
    const { flow } = this;
    const [term, register] = [this.term(role)!, this.register(parameter)];
    const { writes, assigns } = flow.of(term);
    const isFail = term.kind === 'not' && term.body.kind === 'id';
    if (!(flow.bit(register) & ~writes) || isFail) return [];
    if (role === 'seed' && this.isPickedBefore(term, parameter)) return [];
    const [shown, other] = [register, ...flow.namesIn(assigns)].map(shownName);
    const cure = term.isTest
      ? `a test keeps no pick: put a step such as 'Guess(${shown}) ;' before it`
      : `make it pick into '${shown}'${other ? `; it writes '${other}'` : ''}`;
    const message = `the ${role} of '${this.name}' must write '${shown}', but does not`;
    return [warningAt(this.use.span, message, cure)];
  }

  overwritten(): Diagnostic[] {
    const [body, register] = [this.term('body'), this.register('X')];
    if (!body || !(this.flow.of(body).assigns & this.flow.bit(register))) return [];
    const shown = shownName(register);
    return [
      warningAt(
        this.use.span,
        `the body of '${this.name}' writes '${shown}', which holds the element of the loop`,
        `copy '${shown}' to another register, and let the body work on that`,
      ),
    ];
  }

  /** The seed comes first, so it may rest on a pick before the loop: of its one member, or of the `X` of all its pairs. */
  private isPickedBefore(seed: Term, parameter: string): boolean {
    const { flow, main, use } = this;
    const picksOther = parameter === 'X' ? flow.of(seed).writes & flow.bit(this.register('Y')) : !seed.isTest;
    if (picksOther) return false;
    const written = (main && flow.contextsIn(main).get(use.term)?.written) ?? -1n;
    return (written & flow.bit(this.register(parameter))) !== 0n;
  }

  private term(parameter: string): Term | undefined {
    return this.use.terms[this.positionOf(parameter)];
  }

  private register(parameter: string): string {
    return this.use.relations[this.positionOf(parameter)];
  }

  private positionOf(parameter: string): number {
    return this.use.callee.scope.positionOf(parameter) ?? -1;
  }
}
