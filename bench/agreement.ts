// Do rules and stages give the answers of other tools? Nothing is timed, and all runs share this process.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { compile, load, run } from '../src/index.js';
import { seededRandom, shuffled } from '../src/support/random.js';
import { finalState, statesOf } from '../test/support/final-state.js';
import { type State, stateText } from '../test/support/naive-rules.js';
import { type Arities, type Rule, scriptText } from '../test/support/notation.js';
import { FULL, Scripts, randomInstance } from '../test/support/random-rules.js';
import { isInstalled, reportTarget } from './measure.js';
import { answerSetRules } from './support/answer-sets.js';
import { type Instance, answerSetProgram, range } from './support/problems.js';
import { checkSelection, isSelected, scaled } from './support/selection.js';

const PROGRAMS = 500;
const MAX_VERTICES = 9;

function byClingo(rules: readonly Rule[], relations: Arities, instance: Instance): State {
  const shown = Object.entries(relations).map(([name, arity]) => `#show ${name.toLowerCase()}/${arity}.`);
  const input = answerSetProgram(instance, [answerSetRules(rules), ...shown].join('\n'));
  const { stdout, stderr } = spawnSync('clingo', ['0', '--outf=2', '--warn=none'], {
    input,
    encoding: 'utf8',
  });
  const answers: { Value: string[] }[] = JSON.parse(stdout).Call[0].Witnesses ?? [];
  if (answers.length !== 1)
    throw new Error(`clingo finds ${answers.length} answer sets of\n${input}${stderr}`);
  const state = new Map(Object.keys(relations).map((name) => [name, new Set<string>()]));
  for (const [name, row = ''] of answers[0].Value.map((it) => it.split(/[()]/)))
    state.get(name.toUpperCase())!.add(row);
  return state;
}

/** Recursion under two `not`s is left out, since an answer set is not the least fixed point there. */
function clingo(): void {
  if (!isInstalled('clingo')) return console.log('skipped: clingo is not installed');
  const random = seededRandom(1);
  let [programs, agreed, tuples] = [0, 0, 0];
  while (programs < scaled(PROGRAMS)) {
    const scripts = new Scripts(random, { ...FULL, constants: false, universals: false, size: 4 });
    const rules = scripts.rules(true);
    const script = scripts.script(scripts.block('rules', rules));
    const text = scriptText(script);
    if (!text.includes('count {') || !text.includes('not ')) continue;
    programs++;
    const instance = randomInstance(random, 3 + random(5));
    const result = run(load(text), instance, { timeoutSeconds: 60 });
    const expected = byClingo(rules, script.relations, instance);
    const found = 'run' in result ? stateText(finalState(script, statesOf(result.run))) : result.verdict;
    if (found === stateText(expected)) agreed++;
    else
      console.log(
        [text, JSON.stringify(instance), 'detldl:', found, 'clingo:', stateText(expected)].join('\n'),
      );
    for (const rows of expected.values()) tuples += rows.size;
  }
  reportTarget(
    `${agreed} of ${programs} stratified programs with negation and counts give clingo's relations, ${tuples} tuples in all`,
    agreed === programs,
  );
}

/** nauty lists one tree of each kind, so two are isomorphic just if they are the same entry. Each pair is renamed. */
function nauty(): void {
  if (!isInstalled('nauty-gentreeg')) return console.log('skipped: nauty is not installed');
  const trees = range(MAX_VERTICES).flatMap((at) =>
    execFileSync('nauty-gentreeg', ['-pq', String(at + 1)], { encoding: 'utf8' })
      .trim()
      .split('\n')
      // The parent of each vertex, counted from 1, and 0 for the root.
      .map((line) => line.trim().split(' ').map(Number)),
  );
  const chosen = trees.slice(0, scaled(trees.length));
  const automaton = compile(load(readFileSync('samples/tree-isomorphism.dldl', 'utf8')));
  const random = seededRandom(2);
  const agreements = chosen.flatMap((left) =>
    chosen.map((right) => {
      const names = shuffled(range(left.length + right.length), random);
      const edges = (parents: number[], first: number): number[][] =>
        parents.flatMap((parent, at) =>
          parent === 0 ? [] : [[names[first + at], names[first + parent - 1]]],
        );
      const E = [...edges(left, 0), ...edges(right, left.length)].flatMap((edge) => [
        edge,
        edge.toReversed(),
      ]);
      const structure = { domain: names.length, relations: { E, Left: names.slice(0, left.length) } };
      const { verdict } = run(automaton, structure, { timeoutSeconds: 60 });
      const agrees = verdict === (left === right ? 'accept' : 'reject');
      if (!agrees) console.log(`${verdict}: ${JSON.stringify(structure)}`);
      return agrees;
    }),
  );
  const agreed = agreements.filter(Boolean).length;
  reportTarget(
    `${agreed} of ${agreements.length} ordered pairs of ${chosen.length} trees, of up to ${chosen.at(-1)!.length} vertices, get nauty's verdict`,
    agreed === agreements.length,
  );
}

const parts = [clingo, nauty];
checkSelection(parts.map(({ name }) => name));
for (const part of parts.filter(isSelected)) part();
