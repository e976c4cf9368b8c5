import { InputError } from '../../support/errors.js';
import { nearestName } from '../../support/suggest.js';

/** One option of a command: how it is shown in the help, and how its value is read. */
export interface Option<Value> {
  readonly describe: string;
  /** What the help calls its value, such as `FILE`. A flag has none. */
  readonly placeholder?: string;
  /** Its one-letter name. */
  readonly alias?: string;
  /** The values that it may have, if they are few. */
  readonly choices?: readonly string[];
  /** `given` has one text for each time that the option was given. */
  read(given: readonly string[], name: string): Value;
}

/** Options by their long names, without the dashes. */
export type Options = Readonly<Record<string, Option<unknown>>>;
export type Values<O extends Options> = { readonly [Name in keyof O]: ReturnType<O[Name]['read']> };

export function flag(describe: string, alias?: string): Option<boolean> {
  return { describe, alias, read: (given) => given.length > 0 };
}

export function text(placeholder: string, describe: string, alias?: string): Option<string | undefined> {
  return { ...single(placeholder, describe, 'a value', (value) => value || undefined), alias };
}

export function oneOf<const Choice extends string>(
  choices: readonly Choice[],
  describe: string,
): Option<Choice | undefined> {
  const parse = (value: string): Choice | undefined => choices.find((choice) => choice === value);
  return single(choices.join('|'), describe, `one of ${choices.join(', ')}`, parse, choices);
}

export function wholeNumber(describe: string, least: number, placeholder = 'N'): Option<number | undefined> {
  return single(placeholder, describe, `a whole number, ${least} or more`, (value) => {
    const number = decimal(value);
    return Number.isSafeInteger(number) && number >= least ? number : undefined;
  });
}

/** `NAME=VALUE`, which may be given once for each name. */
export function assignments(placeholder: string, describe: string): Option<Map<string, string>> {
  const read = (given: readonly string[], name: string): Map<string, string> => {
    const values = new Map<string, string>();
    for (const assignment of given) {
      const at = assignment.indexOf('=');
      const key = assignment.slice(0, Math.max(at, 0)).trim();
      if (key === '') throw new InputError(`${name} takes ${placeholder}, not "${assignment}"`);
      if (values.has(key)) throw new InputError(`${name} is given twice for ${key}`);
      values.set(key, assignment.slice(at + 1));
    }
    return values;
  };
  return { describe, placeholder, read };
}

/** The option that `word` names, such as `--term` or `-t`. */
export function optionSpelt(word: string, options: Options): Option<unknown> | undefined {
  return Object.entries(options).find(
    ([name, { alias }]) => word === `--${name}` || word === `-${alias}`,
  )?.[1];
}

export function isGiven(value: unknown): boolean {
  return value instanceof Map ? value.size > 0 : value !== undefined && value !== false;
}

/** Refuses any of these options that is given, as what they all need is not. */
export function refuseWithout(needed: string, values: object, names: readonly string[]): void {
  const given = Object.entries(values).find(([name, value]) => names.includes(name) && isGiven(value));
  if (given) throw new InputError(`--${given[0]} needs ${needed}`);
}

/** Refuses two options that exclude each other, if both are given. */
export function refuseTogether<V extends object>(
  values: V,
  one: keyof V & string,
  other: keyof V & string,
): void {
  if (isGiven(values[one]) && isGiven(values[other])) {
    throw new InputError(`--${one} and --${other} cannot be given together`);
  }
}

export function suggestion(name: string, known: readonly string[], prefix = ''): string | undefined {
  const nearest = known.includes(name) ? name : nearestName(name, known);
  return nearest ? `did you mean ${prefix}${nearest}?` : undefined;
}

/** Every command takes these. */
export const commonOptions = {
  json: flag('print one JSON object for each input'),
  timeout: single('SECONDS', 'give up on an input after this long', 'a number of seconds above 0', (value) =>
    decimal(value) > 0 && decimal(value) < Infinity ? decimal(value) : undefined,
  ),
  'max-states': wholeNumber('give up at this many states or configurations', 1),
  'max-memory': wholeNumber('give up at this much memory', 100, 'MB'),
  help: flag('show this help', 'h'),
  version: flag('show the version'),
};

export function single<Value>(
  placeholder: string,
  describe: string,
  expected: string,
  parse: (value: string) => Value | undefined,
  choices?: readonly string[],
): Option<Value | undefined> {
  const read = (given: readonly string[], name: string): Value | undefined => {
    if (given.length === 0) return undefined;
    if (given.length > 1) throw new InputError(`${name} is given more than once`);
    const value = parse(given[0]);
    if (value !== undefined) return value;
    throw new InputError(
      `${name} takes ${expected}, not "${given[0]}"`,
      undefined,
      suggestion(given[0], choices ?? []),
    );
  };
  return { describe, placeholder, choices, read };
}

/** Stricter than `Number`, which also reads the empty text and `0x10`. */
function decimal(value: string): number {
  return /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : NaN;
}
