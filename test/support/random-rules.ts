/** Seeded generators of blocks of rules, of programs around them, and of structures for them. */
import { type Random, shuffled } from '../../src/support/random.js';
import { pick } from './generators.js';
import { type Instance, strata } from './naive-rules.js';
import {
  type Arities,
  type Atom,
  type Body,
  type Count,
  type Declaration,
  type Literal,
  type Rule,
  type Script,
  type Term,
  absent,
  atom,
  none,
  not,
  or,
  seq,
  use,
} from './notation.js';

export interface Style {
  /** Labels and registers stand in bodies. */
  readonly constants: boolean;
  readonly counts: boolean;
  /** In `rules`, a relation may depend on itself under two `not`s. */
  readonly universals: boolean;
  readonly maxArity: number;
  /** The most braces around a literal. */
  readonly depth: number;
  /** The most heads of a block, rules for a head, and literals in a body. */
  readonly size: number;
}

export const FULL: Style = {
  constants: true,
  counts: true,
  universals: true,
  maxArity: 3,
  depth: 2,
  size: 3,
};

const INPUTS: Arities = { S: 1, U: 1, E: 2, T: 3 };
const RELATIONS: Arities = { F: 0, A: 1, B: 1, C: 1, P: 2, Q: 2, W: 3 };
const LABELS = { Colour: ['Red', 'Blue'], Size: ['Big'] };
const REGISTERS = ['X', 'Y', 'Z'];
const CONSTANTS = ['Colour', 'Red', 'Blue', 'Big', 'X', 'X', 'Y', 'Z'];
const SIGNS = ['=', '!=', '<', '<=', '>', '>='];

const PICK: Declaration = {
  kind: 'module',
  name: 'Pick',
  parameters: ['Set', 'To'],
  rules: [{ head: atom('To', 'x'), body: [atom('Set', 'x')] }],
};

const range = (count: number): number[] => [...Array(count).keys()];
const arityOf = (name: string): number => INPUTS[name] ?? RELATIONS[name] ?? 1;

/** Where a literal stands. */
interface Place {
  /** The variables so far. A literal adds its own. */
  readonly variables: string[];
  readonly depth: number;
  /** NaN in a count. */
  readonly nots: number;
  /** What an atom under that many `not`s may be of. */
  readonly readable: (nots: number) => readonly string[];
}

/** Makes one program. Each method that returns a term has declared what the term uses. */
export class Scripts {
  private readonly declarations: Declaration[] = [PICK];
  private readonly inputs: string[];
  private readonly relations: string[];
  /** The relations that may have got a tuple by now. Others are rarely worth reading. */
  private readonly filled: string[] = [];

  constructor(
    private readonly random: Random,
    private readonly style: Style = FULL,
  ) {
    const fits = (name: string): boolean => arityOf(name) <= style.maxArity;
    this.inputs = ['S', 'U', 'E', 'E', 'E', 'T'].filter(fits);
    this.relations = Object.keys(RELATIONS).filter(fits);
  }

  script(...parts: Term[]): Script {
    const { constants } = this.style;
    const { declarations } = this;
    return {
      inputs: INPUTS,
      labels: constants ? LABELS : {},
      registers: REGISTERS,
      relations: RELATIONS,
      declarations,
      main: seq(...parts),
    };
  }

  /** Gives X an element or a label, and Y too. Z stays empty, unless a module writes it. */
  opening(sources = ['S', 'S', 'Red', 'Big']): Term {
    const set = (register: string): Term => or(use('Pick', this.pick(sources), register), seq());
    return this.style.constants ? seq(set('X'), set('Y')) : seq();
  }

  /** Unless `isStratified`, the rules are as free as those of `stages`. */
  rules(isStratified: boolean, heads = this.heads()): Rule[] {
    const levels = heads.map(() => this.random(heads.length));
    const earlier = this.readable().filter((name) => !heads.includes(name));
    const rules = heads.flatMap((head, at) =>
      range(1 + this.random(this.style.size)).map((number) => {
        const readable = (nots: number): string[] => {
          const isMonotone = nots === 0 || (this.style.universals && nots % 2 === 0);
          // The first rule of a head does not wait for that head, so that there is something to start from.
          const recurs = isMonotone && (number > 0 || nots > 0);
          const own = heads.filter((_, other) =>
            isStratified ? levels[other] < levels[at] + Number(recurs) : number > 0 || nots !== 0,
          );
          return own.length > 0 && this.random(2) === 0 ? own : earlier;
        };
        const spreads = number > 0 && arityOf(head) > 0 && this.random(3) === 0;
        return spreads ? this.spreading(head, isStratified) : this.rule(head, readable);
      }),
    );
    this.filled.push(...heads);
    return shuffled(rules, this.random);
  }

  /** A tuple follows from those next to it along E. Free bodies seldom make derivations as long as these do. */
  spreading(relation: string, isStratified: boolean): Rule {
    const variables = ['x', 'y', 'z'].slice(0, arityOf(relation));
    const neighbour = (name: string): [edge: Atom, tuple: Atom] => {
      const at = this.random(variables.length);
      return [
        atom('E', ...shuffled([variables[at], name], this.random)),
        atom(relation, ...variables.with(at, name)),
      ];
    };
    const count = (): Count => {
      const [edge, tuple] = neighbour('m');
      return { variable: 'm', body: [edge, this.pick([tuple, absent(tuple)])] };
    };
    const [edge, tuple] = neighbour('n');
    const forms = [
      [edge, tuple],
      ...(this.style.universals ? range(2).map(() => [none(edge, absent(tuple))]) : []),
      ...(isStratified ? [] : range(3).map(() => [this.sizes(count)])),
    ];
    const filter = this.random(3) === 0 ? [absent(atom('U', 'x'))] : [];
    return { head: atom(relation, ...variables), body: [...this.pick(forms), ...filter] };
  }

  block(kind: 'rules' | 'stages', rules = this.rules(kind === 'rules')): Term {
    return use(this.declare({ kind, name: '', parameters: [], rules }));
  }

  /** A parameter has the name of a relation of the file, and hides it. Two may get the same argument. */
  blockWithParameters(kind: 'rules' | 'stages'): Term {
    const rules = this.rules(kind === 'rules');
    const heads = rules.map(({ head }) => head.relation);
    const parameters = [...new Set([...heads, 'U', 'E', 'A'])].filter(() => this.random(3) > 0);
    const name = this.declare({ kind, name: '', parameters, rules });
    const uses = range(1 + this.random(2)).map(() => {
      const given = parameters.map((parameter) =>
        this.pick(
          [...this.relations, ...(heads.includes(parameter) ? [] : this.readable())].filter(
            (it) => arityOf(it) === arityOf(parameter),
          ),
        ),
      );
      const isRefused = kind === 'rules' && !strata(rules, (it) => given[parameters.indexOf(it)] ?? it);
      return use(name, ...(isRefused ? parameters : given));
    });
    return seq(...uses);
  }

  /** It does nothing if one of the `sources` that it takes is empty. */
  change(sources = ['X', 'X', 'Y', 'Y', 'S', 'Red', 'Big', 'U', 'Z']): Term {
    const kind = this.pick(['add', 'add', 'remove', 'remove', 'clear']);
    const relation = this.pick(kind === 'add' || this.filled.length === 0 ? this.relations : this.filled);
    if (kind === 'clear') return use(kind, relation);
    this.filled.push(relation);
    return or(use(kind, relation, ...range(arityOf(relation)).map(() => this.pick(sources))), seq());
  }

  proposition(): Term {
    if (this.random(5) === 0) {
      const unary = this.readable().filter((name) => arityOf(name) === 1);
      return { kind: 'same', sides: shuffled([this.pick(['A', 'B']), this.pick(unary)], this.random) };
    }
    const body = this.body({ variables: [], depth: 0, nots: 0, readable: () => this.recent() });
    return use(this.declare({ kind: 'prop', name: '', parameters: [], body }));
  }

  /** Its rules may read one another's heads, and their own. */
  module(): Term {
    const heads = shuffled(REGISTERS, this.random).slice(0, 1 + this.random(3));
    const rules = heads.map((head) => this.rule(head, () => (this.random(4) === 0 ? heads : this.recent())));
    return use(this.declare({ kind: 'module', name: '', parameters: [], rules }));
  }

  /** A definition whose local names hide those of the file, used twice or in a loop. It reports through `Out`. */
  withLocals(): Term {
    const hidden = this.pick(['A', 'B', 'P']);
    const rules = this.rules(true, [hidden]);
    const given = [...new Set([hidden, 'X', 'U'])];
    const fill = use(this.declare({ kind: 'rules', name: '', parameters: given, rules }), ...given);
    const report = this.copying(arityOf(hidden));
    const names = [{ name: hidden, arity: arityOf(hidden) }, { name: 'X' }];
    const seed = or(use('add', hidden, ...range(arityOf(hidden)).map(() => 'Key')), seq());
    const inner = seq(
      seed,
      fill,
      use('clear', 'Out'),
      use(report, hidden, 'Out'),
      or(use('Pick', 'Key', 'X'), seq()),
    );
    const term: Term = { kind: 'local', names, body: inner };
    const name = this.declare({ kind: 'def', name: '', parameters: ['Key', 'Out'], term });
    const out = (): string => this.pick(this.relations.filter((it) => arityOf(it) === arityOf(hidden)));
    if (this.random(2) === 0) return seq(use(name, 'X', out()), use(name, this.pick(['Y', 'Z']), out()));
    const round = seq(use('Pick', 'Todo', 'K'), use('remove', 'Todo', 'K'), use(name, 'K', out()));
    return {
      kind: 'local',
      names: [{ name: 'Todo', arity: 1 }, { name: 'K' }],
      body: seq(use(this.copying(1), 'U', 'Todo'), { kind: 'iterate', body: round }),
    };
  }

  /** Any of the above, alone, twice, or inside a test. It never fails, so that all that follows is run too. */
  statement(): Term {
    const block = (): Term => this.block(this.pick(['rules', 'rules', 'stages']));
    const noted = (test: Term): Term => or(seq(test, use('add', 'F')), use('remove', 'F'));
    const twice = (term: Term): Term => seq(term, this.change(), this.change(), term);
    return this.pick([
      block,
      () => twice(block()),
      () => this.blockWithParameters(this.pick(['rules', 'stages'])),
      () => seq(this.change(), this.change()),
      () => noted(this.proposition()),
      () => noted(not(seq(block(), this.proposition()))),
      () => or(seq(block(), this.proposition()), this.change()),
      () => or(this.module(), seq()),
      () => this.withLocals(),
    ])();
  }

  /** Holds if each of these relations has, labels aside, the tuples of an input: `WantedA` for `A`. */
  asWanted(relations: readonly string[]): Term {
    const body = relations.flatMap((relation) => {
      const within = (less: string, more: string): Literal => {
        const variables = range(arityOf(relation)).map((at) => `of${less}${at}`);
        const elements = variables.map((it) => atom('Element', it));
        return none(atom(less, ...variables), ...elements, absent(atom(more, ...variables)));
      };
      return [within(relation, `Wanted${relation}`), within(`Wanted${relation}`, relation)];
    });
    return use(this.declare({ kind: 'prop', name: '', parameters: [], body }));
  }

  private pick<T>(items: readonly T[]): T {
    return pick(this.random, items);
  }

  private declare(declaration: Declaration): string {
    const name = `D${this.declarations.length}`;
    this.declarations.push({ ...declaration, name });
    return name;
  }

  private copying(arity: number): string {
    const variables = ['x', 'y'].slice(0, arity);
    const rules = [{ head: atom('To', ...variables), body: [atom('From', ...variables)] }];
    return this.declare({ kind: 'rules', name: '', parameters: ['From', 'To'], rules });
  }

  private heads(): string[] {
    return shuffled(this.relations, this.random).slice(0, 1 + this.random(this.style.size));
  }

  private readable(): string[] {
    const constants = this.style.constants ? range(2).map(() => this.pick(CONSTANTS)) : [];
    return [...this.inputs, ...constants, ...this.filled];
  }

  private recent(): string[] {
    return this.filled.length > 0 && this.random(2) === 0 ? this.filled : this.readable();
  }

  private rule(relation: string, readable: Place['readable']): Rule {
    const place = { variables: [], depth: 0, nots: 0, readable };
    const body = this.random(25) === 0 ? [] : this.body(place);
    return { head: this.atom(relation, place, 12), body };
  }

  private body(place: Place): Body {
    const first = this.random(6) > 0 ? [this.atom(this.pick(place.readable(place.nots)), place, 2)] : [];
    const more = Math.max(1 - first.length, this.random(this.style.size + Number(place.depth === 0) - 1));
    return shuffled([...first, ...range(more).map(() => this.literal(place))], this.random);
  }

  /** New with a chance of one in `rarity`. Sibling braces draw the same new names, and so often share one. */
  private variable({ variables }: Place, rarity: number, taken: readonly string[] = []): string {
    if (this.random(14) === 0) return '_';
    const unused = variables.filter((it) => !taken.includes(it));
    const isRepeated = taken.length > 0 && this.random(8) === 0;
    if (isRepeated) return this.pick(taken);
    const isFull = variables.length > this.style.maxArity;
    if (unused.length > 0 && (isFull || this.random(rarity) > 0)) return this.pick(unused);
    variables.push(this.pick([...'xyzuvwst'].filter((it) => !variables.includes(it)).slice(0, 3)));
    return variables.at(-1)!;
  }

  private atom(relation: string, place: Place, rarity = 5): Atom {
    const variables: string[] = [];
    while (variables.length < arityOf(relation)) variables.push(this.variable(place, rarity, variables));
    return atom(relation, ...variables);
  }

  private literal(place: Place): Literal {
    const inside = (nots: number): Place => ({
      ...place,
      variables: [...place.variables],
      depth: place.depth + 1,
      nots,
    });
    const negated = (at: Place): Literal => absent(this.atom(this.pick(at.readable(at.nots + 1)), at, 10));
    const kinds = ['atom', 'atom', 'absent', 'absent', 'equality'];
    if (place.depth < this.style.depth)
      kinds.push('none', 'all', ...(this.style.counts ? ['sizes', 'sizes'] : []));
    switch (this.pick(kinds)) {
      case 'atom':
        return this.atom(this.pick(place.readable(place.nots)), place);
      case 'absent':
        return negated(place);
      case 'equality': {
        const first = this.variable(place, 10);
        return {
          kind: 'equality',
          sign: this.pick(['=', '!=']),
          variables: [first, this.variable(place, 3, [first])],
        };
      }
      case 'none':
        return none(...this.body(inside(place.nots + 1)));
      case 'all': {
        const inner = inside(place.nots + 1);
        return none(this.atom(this.pick(inner.readable(inner.nots)), inner, 2), negated(inner));
      }
      default:
        return this.sizes(() => this.count(inside(NaN)));
    }
  }

  private sizes(count: () => Count): Literal {
    const [sign, number] = [this.pick(SIGNS), this.random(4)];
    return this.pick<() => Literal>([
      () => ({ kind: 'sizes', sign, sides: [count(), count()] }),
      () => ({ kind: 'sizes', sign, sides: shuffled([count(), number], this.random) }),
      () => ({ kind: 'sizes', sign, sides: [count(), number % 3], modulus: 1 + this.random(3) }),
    ])();
  }

  /** Mostly of a variable that is new in the body. If not, it hides an outer one, or is `_`. */
  private count(place: Place): Count {
    const outer = place.variables.length;
    const body = this.body(place);
    const own = place.variables.slice(outer);
    return {
      variable: own.length > 0 && this.random(6) > 0 ? this.pick(own) : this.variable(place, 10),
      body,
    };
  }
}

/** S has one element, if there is any. */
export function randomInstance(random: Random, domain: number): Instance {
  const rows = (count: number, arity: number): number[][] =>
    range(domain === 0 ? 0 : count).map(() => range(arity).map(() => random(domain)));
  const some = (least: number): number => least + random(domain + 1);
  return {
    domain,
    relations: { S: rows(1, 1), U: rows(some(0), 1), E: rows(some(domain), 2), T: rows(some(domain), 3) },
  };
}

/** A path with a few more edges, from whose first element, and to whose last, nearly all others are one step. */
export function instanceWithHubs(random: Random, domain: number): Instance {
  const { relations } = randomInstance(random, domain);
  const names = shuffled(range(domain), random);
  const edges = range(domain - 1).flatMap((at) => [
    [at, at + 1],
    [0, at + 1],
    [at, domain - 1],
  ]);
  const E = edges.filter(() => random(30) > 0).map((edge) => edge.map((at) => names[at]));
  return {
    domain,
    relations: { ...relations, U: relations.U.slice(0, 3), E: [...E, ...relations.E.slice(0, random(4))] },
  };
}
