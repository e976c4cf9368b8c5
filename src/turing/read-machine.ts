import type { Input } from '../core/vocabulary.js';
import { InputError } from '../support/errors.js';
import { MAX_EXPONENT, MAX_MACHINE_NAMES } from '../support/size-limits.js';
import { nearestName } from '../support/suggest.js';
import { KEYWORDS } from '../syntax/lexer.js';
import { type Source, errorAt, placeOf } from '../syntax/source.js';
import type { Name } from '../syntax/tree.js';
import { INPUT_SYMBOLS, type TuringInstruction, type TuringMachine, leastExponent } from './machine.js';

/** Each setting, with an example. */
const SETTINGS = new Map([
  ['input', 'input E/2, U/1'],
  ['exponent', 'exponent 2'],
  ['start', 'start scan'],
  ['accept', 'accept yes'],
  ['reject', 'reject no'],
]);

const ARROWS = ['->', '→'];
const NAME = /^[A-Za-z_][\w']*$/;
const INSTRUCTION_HINT = "an instruction is 'state symbol -> state symbol move', as in 'scan 0 -> scan 1 R'";

/** Reads the description of a machine: a setting or an instruction on each line. */
export function readMachine(text: string, file?: string): TuringMachine {
  const source = { text: text.replace(/^\ufeff/, ''), file };
  const settings = new Settings(file);
  const lines: Name[][] = [];
  for (const words of wordsByLine(source)) {
    if (words.some((word) => ARROWS.includes(word.text))) lines.push(words);
    else settings.add(words);
  }
  const inputs = readInputs(settings.list('input'));
  const exponent = readExponent(settings.single('exponent'), inputs);
  const start = settings.single('start');
  const accepting = settings.required('accept');
  const instructions = readInstructions(lines, start, [...accepting, ...settings.list('reject')]);
  return { inputs, exponent, start: start.text, accepting: accepting.map(({ text }) => text), instructions };
}

/** Commas are white space. */
function* wordsByLine(source: Source): Generator<Name[]> {
  let words: Name[] = [];
  for (const { 0: text, index } of source.text.matchAll(/[\r\n]|#[^\r\n]*|->|→|(?:(?!->)[^\s#,→])+/g)) {
    if (!/^[\r\n#]/.test(text)) words.push({ text, source, start: index, end: index + text.length });
    else if (words.length > 0) {
      yield words;
      words = [];
    }
  }
  if (words.length > 0) yield words;
}

class Settings {
  private readonly lines = new Map<string, Name[]>();

  constructor(private readonly file?: string) {}

  add(words: Name[]): void {
    const [key] = words;
    const example = SETTINGS.get(key.text);
    if (!example) {
      const nearest = nearestName(key.text, SETTINGS.keys());
      const message = `expected an instruction, or one of the settings ${[...SETTINGS.keys()].join(', ')}`;
      throw errorAt(key, message, nearest ? `did you mean '${nearest}'?` : INSTRUCTION_HINT);
    }
    const earlier = this.lines.get(key.text);
    if (earlier) throw errorAt(key, `'${key.text}' is set twice`, firstOn(earlier[0]));
    if (words.length === 1) throw errorAt(key, `'${key.text}' needs a value`, `for example: ${example}`);
    this.lines.set(key.text, words);
  }

  list(key: string): Name[] {
    return this.lines.get(key)?.slice(1) ?? [];
  }

  required(key: string): Name[] {
    if (this.lines.has(key)) return this.list(key);
    const hint = `add a line such as '${SETTINGS.get(key)}'`;
    throw new InputError(`the machine has no '${key}' line`, { file: this.file }, hint);
  }

  single(key: string): Name {
    const [value, extra] = this.required(key);
    if (extra) throw errorAt(extra, `'${key}' takes one value`);
    return value;
  }
}

function readInputs(words: readonly Name[]): Input[] {
  const inputs = new Map<string, Input>();
  for (const word of words) {
    const [, name = '', arity] = /^(.*)\/(\d+)$/.exec(word.text) ?? [];
    if (!NAME.test(name) || Number(arity) < 1) {
      throw errorAt(word, 'expected the name of a relation and its arity of 1 or more, as in E/2');
    }
    if (KEYWORDS.has(name))
      throw errorAt(word, `'${name}' is a keyword of the language, and cannot be a name`);
    if (inputs.has(name)) throw errorAt(word, `the input '${name}' is declared twice`);
    if (inputs.size === MAX_MACHINE_NAMES) throw tooMany(word, 'inputs');
    inputs.set(name, { name, arity: Number(arity) });
  }
  return [...inputs.values()];
}

function readExponent(word: Name, inputs: readonly Input[]): number {
  const exponent = /^\d+$/.test(word.text) ? Number(word.text) : 0;
  if (exponent < 1 || exponent > MAX_EXPONENT) {
    throw errorAt(word, `the exponent must be a whole number from 1 to ${MAX_EXPONENT}`);
  }
  const least = leastExponent(inputs);
  if (exponent >= least) return exponent;
  const message = `with exponent ${exponent}, the encoding of the inputs does not fit on the tape`;
  throw errorAt(word, message, `the exponent must be at least ${least}`);
}

function readInstructions(
  lines: readonly Name[][],
  start: Name,
  halting: readonly Name[],
): TuringMachine['instructions'] {
  const table = new Map<string, Map<string, TuringInstruction>>();
  const rowOf = (state: Name): Map<string, TuringInstruction> => {
    if (!NAME.test(state.text))
      throw errorAt(state, "the name of a state is a letter, and then letters, digits, _ or '");
    if (!table.has(state.text)) table.set(state.text, new Map());
    if (table.size > MAX_MACHINE_NAMES) throw tooMany(state, 'states');
    return table.get(state.text)!;
  };
  const halts = new Set<string>();
  for (const state of halting) {
    if (halts.has(state.text)) throw errorAt(state, `'${state.text}' is listed twice as a state that halts`);
    halts.add(state.text);
  }
  if (halts.has(start.text)) throw errorAt(start, 'the start state must not be one that halts');

  const symbols = new Set(INPUT_SYMBOLS);
  for (const words of lines) {
    const [from, reads, , to, writes] = words;
    const moves = checkedMove(words);
    if (halts.has(from.text))
      throw errorAt(from, `the machine halts in '${from.text}', so it can have no instruction`);
    if (rowOf(from).has(reads.text)) {
      const [earlier] = lines.find((other) => other[0].text === from.text && other[1].text === reads.text)!;
      const message = `the machine is not deterministic: '${from.text}' has two instructions for '${reads.text}'`;
      throw errorAt(from, message, firstOn(earlier));
    }
    rowOf(from).set(reads.text, { state: to.text, writes: writes.text, moves });
    if (writes.text !== reads.text) symbols.add(writes.text);
    if (symbols.size > MAX_MACHINE_NAMES) throw tooMany(writes, 'symbols');
  }
  halting.forEach(rowOf);

  for (const state of [start, ...lines.map(([, , , to]) => to)]) {
    if (table.has(state.text)) continue;
    const nearest = nearestName(state.text, table.keys());
    const hint = nearest
      ? `did you mean '${nearest}'?`
      : "give it one, or list it under 'accept' or 'reject'";
    throw errorAt(state, `the state '${state.text}' has no instruction`, hint);
  }
  for (const [, reads] of lines) {
    if (symbols.has(reads.text)) continue;
    const hint = `the tape starts with the symbols ${INPUT_SYMBOLS.join(' ')}, of which the last is the blank`;
    throw errorAt(reads, `the symbol '${reads.text}' is read, but can never get on the tape`, hint);
  }
  return table;
}

/** Checks the shape of an instruction, and returns its move. */
function checkedMove(words: readonly Name[]): TuringInstruction['moves'] {
  const misplaced = words.find(({ text }, i) => ARROWS.includes(text) !== (i === 2) || i > 5);
  if (misplaced) throw errorAt(misplaced, 'this does not fit in an instruction', INSTRUCTION_HINT);
  if (words.length < 6) throw errorAt(words.at(-1)!, 'the instruction ends too soon', INSTRUCTION_HINT);
  const { text } = words[5];
  if (text === 'L' || text === 'R' || text === 'S') return text;
  throw errorAt(words[5], 'a move is L (left), R (right) or S (stay)');
}

function firstOn(earlier: Name): string {
  return `the first is on line ${placeOf(earlier).line}`;
}

function tooMany(word: Name, what: string): InputError {
  return errorAt(word, `the machine is past the limit of ${MAX_MACHINE_NAMES.toLocaleString('en')} ${what}`);
}
