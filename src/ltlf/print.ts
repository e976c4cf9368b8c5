// A formula's term as source text. An atom may be any text, so one that is no name in a program gets another name.
import { printTerm } from '../core/print-term.js';
import { subterms } from '../core/subterms.js';
import { type Program, type Term, TermPool } from '../core/term.js';
import { InputError } from '../support/errors.js';
import { KEYWORDS } from '../syntax/lexer.js';

/** The keywords, and the names that the printed program uses itself. */
const TAKEN = new Set([...KEYWORDS, 'main', 'id', 'any', 'fail', 'Last', 'dom', 'prev', 'BE', 'BG']);

export function formulaTermText(program: Program): string {
  return printTerm(renamed(program.term, namesOf(program)));
}

/** A whole `.dldl` file. */
export function formulaProgramText(program: Program): string {
  const term = formulaTermText(program);
  if (term.endsWith('…'))
    throw new InputError('the term is too long to print, with each shared subterm written out at each use');
  const names = namesOf(program);
  const lines = [
    ...[...names]
      .filter(([atom, name]) => atom !== name)
      .map(([atom, name]) => `# ${name} is the atom "${atom}"`),
    ...(names.size > 0 ? [`prop ${[...names.values()].join(', ')}`] : []),
    `def main := ${term}`,
  ];
  return `${lines.join('\n')}\n`;
}

function namesOf({ vocabulary }: Program): Map<string, string> {
  const atoms = vocabulary.propositions.map(({ name }) => name);
  const used = new Set([...TAKEN, ...atoms]);
  const nameFor = (atom: string): string => {
    if (/^[A-Za-z_][\w']*$/.test(atom) && !TAKEN.has(atom)) return atom;
    const stem = atom.replace(/\W+/g, '_').replace(/^(?=\d)/, '_');
    let name = stem;
    for (let number = 1; used.has(name); number++) name = `${stem}_${number}`;
    used.add(name);
    return name;
  };
  return new Map(atoms.map((atom) => [atom, nameFor(atom)]));
}

function renamed(root: Term, names: ReadonlyMap<string, string>): Term {
  const pool = new TermPool();
  const copies = new Map<Term, Term>();
  const copyOf = (term: Term): Term => {
    if ('body' in term) return pool.unary(term.kind, copies.get(term.body)!);
    if ('left' in term) return pool.binary(term.kind, copies.get(term.left)!, copies.get(term.right)!);
    if (term.kind === 'step') return pool.step(term.action);
    if (term.kind === 'id') return pool.id;
    const { condition } = term;
    return pool.condition(
      'name' in condition ? { ...condition, name: names.get(condition.name)! } : condition,
    );
  };
  for (const term of subterms(root).sort((one, other) => one.id - other.id)) copies.set(term, copyOf(term));
  return copies.get(root)!;
}
