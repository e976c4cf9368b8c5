// Random files of facts must give the relation that clingo's grounder and SWI-Prolog find in them.
// FILES and SEED in the environment say how many, and which.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { readStructure } from '../src/structures/read.js';
import { InputError } from '../src/support/errors.js';
import { seededRandom } from '../src/support/random.js';
import { isInstalled, reportTarget, startTable, written } from './measure.js';
import { graphOf } from './support/named-graphs.js';

const { FILES: count = '200', SEED: seed = '1' } = process.env;
const random = seededRandom(Number(seed));
const pick = (choices: readonly string[]): string => choices[random(choices.length)];

interface Language {
  readonly program: string;
  readonly extension: string;
  readonly atoms: readonly string[];
  /** Each `_` stands for a term. */
  readonly compounds: readonly string[];
  /** What may stand between the facts. */
  readonly others: readonly string[];
  readonly ending: string;
  /** The pairs of `e`, each as two names with a tab between. Undefined if the program objects to the file. */
  reference(file: string): string[] | undefined;
}

function linesOf(program: string, ...operands: string[]): string[] | undefined {
  const { stdout, stderr } = spawnSync(program, operands, { encoding: 'utf8' });
  return /error|undefined/i.test(stderr) ? undefined : stdout.split('\n').filter(Boolean);
}

const ASP: Language = {
  program: 'gringo',
  extension: 'lp',
  atoms: [
    '0',
    '1',
    '2',
    '7',
    '-3',
    '0x1f',
    'n',
    'm',
    'k',
    'a',
    "b'",
    '_c',
    '"x y"',
    '"50% */"',
    'f()',
    '#sup',
  ],
  compounds: '_+_ _-_ _*_ _/_ _\\_ _**2 _&_ _?_ _^_ -_ ~_ |_| (_) (1.._) (_;_) f(_) g(_,_) (_,_) (_,)'.split(
    ' ',
  ),
  others: [
    '% e(x,x).\n',
    '%* e(x,x). %* e(y,y). *% e(z,z). *%',
    '%* % *%\ne(x,x). *%',
    'p(X/2) :- e(X,_), X = 1..3.',
    '{ q(1..2) }. :~ q(X). [X@1]',
    '#program later. e(x,x). #program base.',
    '#show e/2.',
    'e(1,2;3,4).',
  ],
  ending: '#const n = m+1. #const m = 2*3. #const k = f(n).\nleft(X,tab,Y) :- e(X,Y).',
  reference: (file) =>
    linesOf('gringo', '--text', file)
      ?.filter((line) => line.startsWith('left('))
      .map((line) => line.slice('left('.length, -').'.length).replace(',tab,', '\t').replaceAll('"', '')),
};

const PROLOG: Language = {
  program: 'swipl',
  extension: 'pl',
  atoms: [
    ...String.raw`0 1 007 -3 0x1f 0'a 2'101 1_000 1.50 1.0e10 a 'a' 'it''s' '\x41\b' '\u00e9' [] "s"`.split(
      ' ',
    ),
    "'x y'",
    "'50% z'",
  ],
  compounds: [
    '_-_',
    '_ + _',
    '_*_',
    '_/_',
    '_ // _',
    '_ mod _',
    '_^_',
    '_:_',
    '(_=_)',
    '(_;_)',
    '(_,_)',
    '(_)',
    '-(_,_)',
    'f(_)',
    'g(_, _)',
    '[_,_]',
    '[_|_]',
    '{_}',
  ],
  others: [
    '%* e(x,x).\n',
    '%**** end ****%\n',
    '/* e(x,x). /* e(y,y). */ e(z,z). */',
    'half(X,Y) :- Y is X // 2.',
    "dot(X) :- X = 0'. ; X =.. [a|_].",
    "quote(X) :- X = 0'\" ; X = '. e(x,x). '.",
    'same(X,X). same(f(X),Y) :- same(X,Y).',
    'user:e(in,module).',
  ],
  ending: '',
  reference(file) {
    const write = 'write_term(T,[priority(999)])';
    const goal = `style_check(-discontiguous), set_stream(user_output,encoding(utf8)), consult('${file}'),
      forall((e(X,Y), member(T-End,[X-'\\t',Y-'\\n'])), (${write}, write(End)))`;
    return linesOf('swipl', '-q', '-g', goal, '-t', 'halt');
  },
};

function term(language: Language, depth: number): string {
  if (depth === 0 || random(3) === 0) return pick(language.atoms);
  return pick(language.compounds).replaceAll('_', () => term(language, depth - 1));
}

function randomFile(language: Language): string {
  const statements = Array.from({ length: 4 }, (_, at) =>
    at % 2 ? pick(language.others) : `e(${term(language, random(3))}, ${term(language, random(3))}).`,
  );
  return `${statements.join('\n')}\n${language.ending}\n`;
}

async function ourReading(file: string): Promise<string[] | undefined> {
  const binding = { inputs: [{ name: 'E', arity: 2 }] };
  try {
    const { structure } = await readStructure({ name: file, content: readFileSync(file) }, { binding });
    return graphOf(structure).edges.map((edge) => edge.join('\t'));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const asSet = (pairs: readonly string[]): string => [...new Set(pairs)].sort().join('\n');

const printRow = startTable('Program', 'Files that it takes', 'Alike', 'Refused', 'Different');
let differences = 0;
for (const language of [ASP, PROLOG]) {
  if (!isInstalled(language.program)) {
    console.log(`skipped: ${language.program} is not installed`);
    continue;
  }
  const tally = { alike: 0, refused: 0, different: 0 };
  for (let taken = 0; taken < Number(count);) {
    const text = randomFile(language);
    const file = written(`facts.${language.extension}`, text);
    const expected = language.reference(file);
    if (!expected) continue;
    taken++;
    const found = await ourReading(file);
    const outcome = !found ? 'refused' : asSet(found) === asSet(expected) ? 'alike' : 'different';
    tally[outcome]++;
    if (outcome !== 'alike') console.error(`${outcome}: ${JSON.stringify({ text, expected, found })}`);
  }
  printRow(language.program, count, tally.alike, tally.refused, tally.different);
  differences += tally.different;
}
reportTarget('no file gives other facts than it does there', differences === 0);
