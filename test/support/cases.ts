import { readFileSync } from 'node:fs';
import type { PlainPath, PlainStructure } from './models.js';

const read = (name: string) => readFileSync(new URL(`../cases/${name}`, import.meta.url), 'utf8');

/** The declarations that the cases, and the generated terms, are written over. */
export const ABSTRACT = read('abstract.dldl');
export const CONCRETE = read('concrete.dldl');

interface Cases {
  run: { term: string; structures: PlainStructure[]; verdicts: ('accept' | 'reject')[] };
  paths: { term: string; paths: PlainPath[]; pairs: [number, number][][] };
  files: { file: string; text: string; elements: number; edges: string[][]; or_refusal_naming?: string };
  dfa: { term: string; states: number };
  equiv: { left: string; right: string; paths: 'equal' | 'different'; words: 'equal' | 'different' };
}

/** The lines of `test/cases/NAME.jsonl`. */
export function loadCases<Name extends keyof Cases>(name: Name): Cases[Name][] {
  return read(`${name}.jsonl`)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
