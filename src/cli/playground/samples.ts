import { fromTuring } from '../../library/from-turing.js';
import type { PageState, Sample } from '../../playground/state.js';
import { lawsIn } from './laws.js';
import { packageNames, packageText } from './package-files.js';

const FIRST = 'connectivity';
const VERDICTS = { accept: 'accepted', reject: 'rejected' };

/** The page's menu, from samples/. The page opens with the first of it, and the rest go from short to long. */
export function readSamples(): Sample[] {
  const programs = packageNames('samples', '.dldl')
    .map((name) => ({ name, program: packageText(`samples/${name}.dldl`) }))
    .sort(
      (one, other) =>
        Number(other.name === FIRST) - Number(one.name === FIRST) ||
        one.program.length - other.program.length,
    );
  const machines = packageNames('samples/machines', '.tm').map((name) => ({
    name,
    program: fromTuring(packageText(`samples/machines/${name}.tm`)),
  }));
  return [
    ...programs.flatMap(({ name, program }) => onStructures('Programs', name, program)),
    ...machines.flatMap(({ name, program }) => onStructures('Turing machines', name, program)),
    ...lawsIn(packageText('samples/laws.dldl')),
  ];
}

function onStructures(group: string, name: string, program: string): Sample[] {
  const structures = packageNames('samples/structures', '.json');
  return Object.entries(VERDICTS)
    .filter(([verdict]) => structures.includes(`${name}-${verdict}`))
    .map(([verdict, outcome]) => {
      const structure = packageText(`samples/structures/${name}-${verdict}.json`);
      const state: Partial<PageState> = {
        tab: 'run',
        program,
        term: '',
        structure,
        options: '',
        choice: 'search',
      };
      return { group, title: `${name}, ${outcome}`, state };
    });
}
