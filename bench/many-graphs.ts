// Saturations on all graphs of 8 vertices, piped from nauty, beside the same command on one of them.
import { execFileSync } from 'node:child_process';
import { detldl, figure, isInstalled, measure, reportTarget, skip, startTable } from './measure.js';

const MAX_SECONDS = 5;
/** Each term, and the option of geng that makes just the graphs that it accepts. */
const TERMS = { 'samples/remove-sources.dldl': '-D0', 'bench/programs/closure.dldl': '-c' };

if (!isInstalled('nauty-geng')) skip('nauty is not installed');
const printRow = startTable('Term', 'Graphs', 'Accepted', 'Seconds', 'Over one graph');
const times = Object.entries(TERMS).map(([term, option]) => {
  const piped = (graphs: string): string[] => [
    'sh',
    '-c',
    `nauty-geng -q ${graphs} | "$@"`,
    'sh',
    ...detldl('run', term, '-'),
  ];
  const [all, one] = measure([piped('8'), piped('8 28')]);
  const lines = all.stdout.trim().split('\n');
  const accepted = lines.filter((line) => line.endsWith(': accept')).map((line) => line.split(': ')[1]);
  // geng may label a graph differently under another option.
  const canonical = (input: string): string =>
    execFileSync('nauty-labelg', ['-q'], { input, encoding: 'utf8' }).split('\n').sort().join();
  const expected = execFileSync('nauty-geng', ['-q', option, '8'], { encoding: 'utf8' });
  if (canonical(`${accepted.join('\n')}\n`) !== canonical(expected))
    throw new Error(`${term} accepts other graphs`);
  printRow(term, lines.length, accepted.length, figure(all.seconds), figure(all.seconds / one.seconds, 0));
  return all.seconds;
});
reportTarget(`each takes at most ${MAX_SECONDS} s`, Math.max(...times) <= MAX_SECONDS);
