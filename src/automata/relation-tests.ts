/**
 * Finds the look-arounds that ask a relation for a tuple. No program can name a column, so whatever compares the columns
 * with a `now` of its own is such a test. That needs only the vocabulary, and so holds for a compiled file too.
 */
import { isMarkRegister, relationsOf } from '../core/rules/private-names.js';
import { reachable } from '../support/graph.js';
import { Dependencies } from './dependencies.js';
import type { DeterministicAutomaton } from './deterministic.js';

/** By atom, as `Pt(p, o)`. What a count has marked is a relation too: `(y in count 1)`. */
export function relationTests(automaton: DeterministicAutomaton): Map<number, string> {
  const { atoms, vocabulary } = automaton;
  const relations = new Map(relationsOf(vocabulary).map((relation) => [relation.columns[0], relation]));
  const tests = new Map<number, string>();
  const marks = new Set(vocabulary.registers.filter(isMarkRegister));
  if (relations.size + marks.size === 0) return tests;
  const graph = new Dependencies(automaton);
  const freezing = [...atoms.entries()].flatMap(([at, atom]) =>
    atom.kind === 'look' && atom.freezes ? at : [],
  );
  const others = new Set(freezing.map((atom) => graph.atomNode(atom)));
  for (const test of freezing) {
    const inside = reachable(graph.successors(graph.atomNode(test)), (node) =>
      others.has(node) ? [] : graph.successors(node),
    );
    const asked = new Map<string, string>();
    for (const atom of graph.atomsAmong(inside).map((at) => atoms[at]))
      if (atom.kind === 'equal' && atom.right.now) asked.set(atom.left.relation, atom.right.relation);
    for (const [mark, register] of asked) if (marks.has(mark)) tests.set(test, `(${register} in ${mark})`);
    const relation = [...asked.keys()].map((column) => relations.get(column)).find(Boolean);
    const registers = relation?.columns.slice(0, relation.arity).map((column) => asked.get(column));
    if (registers?.every(Boolean)) tests.set(test, `${relation!.name}(${registers.join(', ')})`);
  }
  return tests;
}
