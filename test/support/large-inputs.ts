const DECLARATIONS = 'module A { X(x) <- }\nprop P { X(x) }\n';

const wrapped = (open: string, inner: string, close: string) => (depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);

/** Terms nested to a given even depth. Each makes exactly one step `A`, and then holds. */
export const NESTINGS: Record<string, (depth: number) => string> = {
  brackets: wrapped('(', 'A', ')'),
  negations: (depth) => `A ; ${wrapped('~', 'P', '')(depth)}`,
  converses: wrapped('(', 'A', ')^-'),
  sequences: wrapped('id ; (', 'A', ')'),
  unions: wrapped('fail or (', 'A', ')'),
  conditionals: wrapped('if ~P then ', 'A', ' else fail end'),
  loops: wrapped('while ~P do ', 'A', ' end'),
  // An iterate of an iterate is its negation, so the levels cancel in pairs.
  iterates: (depth) => `A ; ${wrapped('(', '(~P ; A)^', ')^')(depth)}`,
  modalities: (depth) => `A ; ${wrapped('|A> ', 'P', '')(depth)} or A`,
  history: (depth) => `A ; ${wrapped('P since (', 'P', ')')(depth)}`,
  macros: (depth) => `${wrapped('Same(', 'A', ')')(depth)}\ndef Same(a) := a ; id`,
};

export function chain(steps: number): string {
  return Array(steps).fill('A').join(' ; ');
}

/** A program for `term`, a structure that it accepts, and the path of its `steps` steps. */
export function filesFor(term: string, steps: number): Record<string, string> {
  const states = [{}, ...Array(steps).fill({ registers: { X: 0 } })];
  return {
    'term.dldl': `${DECLARATIONS}def main := ${term}\n`,
    'structure.json': '{"domain": 1}',
    'path.json': JSON.stringify({ structure: { domain: 1 }, states }),
  };
}

/** Every command, on the files of `filesFor`, in an order in which each finds what it reads. All answer yes. */
export const EVERY_COMMAND = [
  'check term.dldl',
  'compile term.dldl --stage 2afa -o 2afa.json',
  'compile term.dldl --stage 2dfa -o 2dfa.json',
  'compile term.dldl --stage dfa -o dfa.json',
  'render 2afa.json -o 2afa.dot',
  'render 2dfa.json -o 2dfa.dot',
  'render dfa.json -o dfa.dot',
  'accepts 2afa.json path.json',
  'accepts 2dfa.json path.json',
  'accepts dfa.json path.json',
  'run 2dfa.json structure.json --count --trace run.json',
  'run 2dfa.json structure.json --replay run.json',
  'run 2dfa.json structure.json --choice first',
  'equiv term.dldl 2afa.json',
  'invariance 2dfa.json structure.json',
  'playground term.dldl structure.json -o page.html',
];
