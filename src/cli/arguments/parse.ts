import parse from 'yargs-parser';
import { InputError } from '../../support/errors.js';
import { type Options, type Values, optionSpelt, suggestion } from './options.js';

/** The operands, and the texts given for each option. */
export interface Words {
  readonly operands: readonly string[];
  readonly given: ReadonlyMap<string, readonly string[]>;
  /** The first thing wrong with them. It is not thrown, as `--help` and `--json` still count. */
  readonly fault?: InputError;
}

/** Every word stays the text that it is: `1e3`, `007` and `true` are names of files and terms. */
const PLAIN_WORDS = {
  'boolean-negation': false,
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'strip-aliased': true,
};

export function splitWords(argv: string[], options: Options): Words {
  const entries = Object.entries(options);
  const { argv: parsed, error } = parse.detailed(argv, {
    configuration: PLAIN_WORDS,
    alias: Object.fromEntries(entries.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
    narg: Object.fromEntries(entries.map(([name, { placeholder }]) => [name, placeholder ? 1 : 0])),
    string: entries.filter(([, { placeholder }]) => placeholder).map(([name]) => name),
  });
  const { _: operands, ...named } = parsed;
  const given = new Map(Object.entries(named).map(([name, value]) => [name, [value].flat().map(String)]));
  const unknown = [...given.keys()].find((name) => !Object.hasOwn(options, name));
  const fault =
    unknown === undefined ? error && misusedOption(error.message) : unknownOption(unknown, argv, options);
  return { operands: operands.map(String), given, fault: fault ?? undefined };
}

export function readOptions<O extends Options>({ given }: Words, options: O): Values<O> {
  const values = Object.entries(options).map(([name, option]) => [
    name,
    option.read(given.get(name) ?? [], `--${name}`),
  ]);
  return Object.fromEntries(values) as Values<O>;
}

/** `expected` is as in `Command.operands`. */
export function checkOperands(operands: readonly string[], expected: readonly string[], usage: string): void {
  const missing = expected.filter((name) => !name.startsWith('['))[operands.length];
  if (missing !== undefined) {
    throw new InputError(`${missing.replace('...', '')} is missing`, undefined, `the form is ${usage}`);
  }
  if (operands.length > expected.length && !expected.some((name) => name.includes('...'))) {
    const hint = `the form is ${usage}; put a term with spaces in quotes`;
    throw new InputError(`unexpected argument "${operands[expected.length]}"`, undefined, hint);
  }
}

function unknownOption(name: string, argv: readonly string[], options: Options): InputError {
  // The parser takes `-json` apart into letters and renames `__proto__`, so the word is looked up as it was typed.
  const words = argv.map((word) => word.replace(/=.*/s, ''));
  const typed = words.find((word) => /^-\D/.test(word) && !optionSpelt(word, options)) ?? name;
  const hint = suggestion(typed.replace(/^-+/, ''), Object.keys(options), '--');
  return new InputError(`unknown option ${typed}`, undefined, hint ?? '--help lists the options');
}

/** The parser has two complaints, each ending in the option's name. */
function misusedOption(complaint: string): InputError {
  const name = complaint.slice(complaint.lastIndexOf(' ') + 1);
  const typed = name.length === 1 ? `-${name}` : `--${name}`;
  if (!complaint.startsWith('Not enough')) return new InputError(`${typed} takes no value`);
  return new InputError(`${typed} needs a value`);
}
