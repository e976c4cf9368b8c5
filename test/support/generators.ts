/** Seeded generators of terms, as text over `ABSTRACT` and `CONCRETE`, and of things to evaluate them on. */
import type { Vocabulary } from '../../src/core/vocabulary.js';
import type { Random } from '../../src/support/random.js';
import { Meaning, type PlainPath, type PlainStructure, type PlainSystem, type PlainTree } from './models.js';

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[random(items.length)];
}

const range = (count: number) => [...Array(count).keys()];
const subset = <T>(random: Random, items: readonly T[]) => items.filter(() => random(2) === 0);

export interface TermOptions {
  /** The most operators nested in one another. 3 by default. */
  depth?: number;
  /** Converse, `img` and the backward modalities. On by default, like the rest. */
  converse?: boolean;
  /** `prev`, `since`, `BE`, `BG` and `First`. */
  past?: boolean;
  /** Iterates, `while`, `repeat`, `E` and `G`. */
  loops?: boolean;
  any?: boolean;
  /** Tests with `now`, in concrete terms. */
  now?: boolean;
  /** Tests that move back and then forward again. Off by default, like promises. */
  turns?: boolean;
  promises?: boolean;
}

// In a template, @ is a term and ? is a formula. Each list has its common operators more than once.
const TERM_FORMS = {
  always: ['@ ; @', '@ ; @', '@ ; @', '@ or @', '@ or @', '? ; @', '@ ; ?', '?', '@^2'],
  branches: ['if ? then @ else @ end', 'if ? then @ end'],
  loops: ['@^', '@^', 'while ? do @ end', 'repeat @ until ? end'],
  converse: ['@^-', '@^-', '@ ; @^-'],
  promises: ['promise(@^)', 'promise(while ? do @ end)'],
};
const FORMULA_FORMS = {
  always: ['~?', '~@', '? and ?', '? or ?', '|@> ?', '|@] ?', 'dom(@)'],
  any: ['next(?)'],
  future: ['E(?)', 'G(?)'],
  converse: ['<@| ?', '[@| ?', 'img(@)', '↶@'],
  past: ['prev(?)', '? since ?', 'BE(?)', 'BG(?)'],
  turns: ['|any^- ; @> ?', '|@^- ; @^] ?', '|@ ; any^- ; any^- ; @> ?'],
  promises: ['|promise(@^)> ?', '|@ ; promise(@^)] ?'],
};

function randomTerm(random: Random, action: () => string, condition: () => string, options: TermOptions) {
  const { depth = 3, converse = true, past = true, loops = true, any = true } = options;
  const { turns = false, promises = false } = options;
  const when = (on: boolean, forms: string[]) => (on ? forms : []);
  const termForms = [
    ...TERM_FORMS.always,
    ...TERM_FORMS.branches,
    ...when(loops, TERM_FORMS.loops),
    ...when(converse, TERM_FORMS.converse),
    ...when(promises, TERM_FORMS.promises),
  ];
  const formulaForms = [
    ...FORMULA_FORMS.always,
    ...when(any, FORMULA_FORMS.any),
    ...when(any && loops, FORMULA_FORMS.future),
    ...when(converse, FORMULA_FORMS.converse),
    ...when(past, FORMULA_FORMS.past),
    ...when(turns, FORMULA_FORMS.turns),
    ...when(promises, FORMULA_FORMS.promises),
  ];
  const constants = ['id', 'id', 'fail', ...when(any, ['Last']), ...when(past, ['First'])];
  const fill = (form: string, left: number): string =>
    `(${form.replace(/[@?]/g, (hole) => (hole === '@' ? term(left) : formula(left)))})`;
  const term = (left: number): string => {
    if (left > 0 && (left === depth || random(5) > 0)) return fill(pick(random, termForms), left - 1);
    return any && random(8) === 0 ? 'any' : action();
  };
  const formula = (left: number): string => {
    if (left > 0 && random(4) > 0) return fill(pick(random, formulaForms), left - 1);
    return random(10) === 0 ? pick(random, constants) : `(${condition()})`;
  };
  return term(depth);
}

/** A term over `ABSTRACT`. */
export function abstractTerm(random: Random, options: TermOptions = {}): string {
  return randomTerm(
    random,
    () => pick(random, ['a', 'b']),
    () => pick(random, ['p', 'q']),
    options,
  );
}

/** Fills `$1` with X or Y, and `$2` with the other. */
function withRegisters(random: Random, form: string) {
  const [first, second] = random(2) === 0 ? ['X', 'Y'] : ['Y', 'X'];
  return form.replaceAll('$1', first).replaceAll('$2', second);
}

// prettier-ignore
const ACTIONS = [
  'Guess($1)', 'Guess($1)', 'Move(U; $1)', 'Move($1; $2)', 'Move($1; $2)', 'Edge($1; $1)', 'Edge($1; $2)',
  'Back($1; $1)', 'Swap', 'Fork',
];
const CONDITIONS = ['$1 = $2', '$1 != $2', '$1 = U', 'Marked($1)', '~Marked($1)', 'Linked'];

// prettier-ignore
const NOW_IDIOMS = [
  // Seen before, in one register or in a tuple.
  'BG(now $1 != $2)', 'BG(now $1 != $2)', 'BG(now $1 != $1)', 'BE(now $1 = $2)', 'prev(now $1 = $1)',
  'BE($1 = now $1 and $2 = now $2)', 'BG(~($1 = now $2 and $2 = now $1))', 'BG($1 != now $1 and $2 != now $1)',
  'BE($1 = now $1 or $2 = now $2)', 'BE($1 = now $1 and $2 != now $2)',
  // The last write to a cell, and visits since a mark.
  'prev(($1 != now $1) since ($1 = now $1 and Marked($2)))', '(~($1 = now $1 and Linked)) since ($1 = now $2)',
  'prev((~Marked($2)) since ($2 = now $1))', 'prev(($2 != now $1) since Marked($2))', '($1 = now $1) since ($1 = $2)',
  // Order of arrival, and comparisons that do not involve the earlier registers.
  'BE($2 = now $2 and BE($2 = now $1))', 'BG($1 != now $1 or BE($2 = now $1))', 'prev(prev($1 = now $2))',
  'BE(now $1 = now $2 and Marked($1))', 'BG(now $1 != U or $1 = $2)', 'BE(now $1 = U and $2 = now $1)',
];
const NOW_COMPARISONS = ['$1 = now $1', '$1 = now $2', 'now $1 != $1', 'now $1 != $2'];
const RARE_NOW_COMPARISONS = ['now $1 = now $2', 'now $1 = U'];
const PAST_FORMS = ['BE(?)', 'BG(?)', 'prev(?)', '? since ?'];

/** A closed test with `now`, over `CONCRETE`: a common idiom, or a free mixture. */
export function nowTest(random: Random, depth = 2): string {
  if (random(2) === 0) return withRegisters(random, pick(random, NOW_IDIOMS));
  const fill = (form: string, left: number): string => `(${form.replace(/\?/g, () => body(left))})`;
  const body = (left: number): string => {
    const roll = random(12);
    if (left > 0 && roll < 7) return fill(pick(random, ['~?', '? and ?', '? or ?', ...PAST_FORMS]), left - 1);
    // Behind a step, a `now` is bound afresh; before one, it still looks outwards.
    if (left > 0 && roll === 7) return `(|${concreteAction(random)}> (${nowTest(random, 0)}))`;
    if (left > 0 && roll === 8) return `dom(${body(0)} ; ${concreteAction(random)})`;
    const forms = pick(random, [NOW_COMPARISONS, NOW_COMPARISONS, NOW_COMPARISONS, CONDITIONS]);
    return `(${withRegisters(random, pick(random, random(10) === 0 ? RARE_NOW_COMPARISONS : forms))})`;
  };
  return fill(pick(random, PAST_FORMS), depth);
}

function concreteAction(random: Random) {
  return withRegisters(random, pick(random, ACTIONS));
}

/** A term over `CONCRETE`. Most modules have no step from the empty state: see `concreteProgram`. */
export function concreteTerm(random: Random, options: TermOptions = {}): string {
  const now = options.now ?? options.past ?? true;
  const condition = () =>
    now && random(5) < 2 ? nowTest(random, 1 + random(2)) : withRegisters(random, pick(random, CONDITIONS));
  return randomTerm(random, () => concreteAction(random), condition, options);
}

const OPENINGS = ['Guess(X) ; Guess(Y)', 'Move(U; X) ; Move(X; Y)', 'Guess(X) ; Move(X; Y)', 'Guess(X)'];

/** A term to run on a structure: it fills the registers first, and often loops over elements not seen before. */
export function concreteProgram(random: Random, options: TermOptions = {}): string {
  const part = (depth = options.depth) => concreteTerm(random, { ...options, depth });
  const opening = pick(random, OPENINGS);
  const mayLoop = (options.now ?? options.past ?? true) && (options.loops ?? true);
  if (!mayLoop || random(3) > 0) return `${opening} ; ${part()}`;
  const fresh = `${pick(random, ['Guess(X)', 'Move(U; X)', 'Edge(Y; X)'])} ; BG(now X != Y) ; Move(X; Y)`;
  const round = pick(random, [
    fresh,
    `${fresh} ; ${fresh}`,
    `${fresh} ; ${part(1)}`,
    `${part(1)} ; ${fresh}`,
  ]);
  return `${opening} ; (${round})^ ; ${pick(random, [part(1), `~(${fresh})`, `(${nowTest(random)})`])}`;
}

const abstractState = (random: Random) => ({ props: subset(random, ['p', 'q']) });
const abstractStep = (random: Random) => ({ via: ['a', 'b'].filter(() => random(3) > 0) });

/** A path over `ABSTRACT`, of 1 to `maxStates` states. */
export function abstractPath(random: Random, maxStates = 6): PlainPath {
  const state = (at: number) => ({ ...abstractState(random), ...(at > 0 && abstractStep(random)) });
  return { states: range(1 + random(maxStates)).map(state) };
}

export function abstractTree(random: Random, depth = 3): PlainTree {
  const child = () => ({ ...abstractTree(random, depth - 1), ...abstractStep(random) });
  return { ...abstractState(random), children: range(depth > 0 ? random(3) : 0).map(child) };
}

export function abstractSystem(random: Random, maxStates = 3): PlainSystem {
  const size = 1 + random(maxStates);
  const step = () => ({ ...abstractStep(random), to: random(size) });
  return range(size).map(() => ({ ...abstractState(random), steps: range(random(3)).map(step) }));
}

/** A path over `CONCRETE`, on which most steps are steps of the modules in `vocabulary`. */
export function concretePath(random: Random, vocabulary: Vocabulary, maxStates = 6): PlainPath {
  const structure = smallStructure(random, 3);
  const meaning = new Meaning(vocabulary, structure);
  const filled = () => vocabulary.registers.filter(() => structure.domain > 0 && random(5) > 0);
  const arbitrary = () => new Map(filled().map((register) => [register, String(random(structure.domain))]));
  const trace: ReadonlyMap<string, string>[] = [random(3) === 0 ? new Map() : arbitrary()];
  for (let left = random(maxStates); left > 0; left--) {
    const steps = meaning.steps(pick(random, vocabulary.actions).name, trace.at(-1)!);
    trace.push(steps.length > 0 && random(8) > 0 ? pick(random, steps) : arbitrary());
  }
  return { structure, states: trace.map((registers) => ({ registers: Object.fromEntries(registers) })) };
}

/** A structure for `CONCRETE`, of 0 to `maxSize` elements. Half of them have many automorphisms. */
export function smallStructure(random: Random, maxSize = 4) {
  const size = random(20) === 0 ? 0 : 1 + Math.max(random(maxSize), random(maxSize));
  const elements = range(size);
  const classes = 1 + random(3);
  const classOf = elements.map(() => random(classes));
  const linked = range(2 * classes * classes).map(() => random(2) === 0);
  const marked = range(classes).map(() => random(3) > 0);
  const [edge, mark] = pick<[(x: number, y: number) => boolean, (x: number) => boolean]>(random, [
    [() => random(2) === 0, () => random(2) === 0],
    [() => random(4) === 0, () => random(3) > 0],
    [() => random(3) === 0, (x) => x === 0],
    [(x, y) => y === x + 1, () => random(2) === 0],
    [(x, y) => y === (x + 1) % size, () => marked[0]],
    [(x, y) => x === 0 && y > 0, (x) => marked[classOf[x]]],
    // Elements of one class are twins.
    [(x, y) => linked[2 * (classOf[x] * classes + classOf[y]) + Number(x === y)], (x) => marked[classOf[x]]],
    [(x, y) => linked[2 * (classOf[x] * classes + classOf[y])], (x) => marked[classOf[x]]],
  ]);
  const E = elements.flatMap((x) => elements.filter((y) => edge(x, y)).map((y) => [x, y]));
  return { domain: size, relations: { E, U: elements.filter(mark) } } satisfies PlainStructure;
}
