// Rules are a term, and add nothing until the run comes to them. One who knows Datalog may not expect that.
import type { Diagnostic } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import type { Name } from '../../syntax/tree.js';
import type { Module } from '../modules.js';
import { changeBy, relationsOf, shownName } from '../rules/private-names.js';
import { subterms } from '../subterms.js';
import type { Program } from '../term.js';

/** The relations that `main` reads, and that none of its steps changes. */
export function unfilledWarnings(
  main: Name,
  { term, vocabulary }: Program,
  modules: readonly Module[],
): Diagnostic[] {
  const written = new Set(
    vocabulary.actions.flatMap(({ name, rules = [] }) =>
      changeBy(name)?.change !== 'add' ? [] : rules.map(({ head }) => head),
    ),
  );
  const unwritten = relationsOf(vocabulary).filter(({ columns }) => !written.has(columns[0]));
  if (unwritten.length === 0) return [];
  const read = new Set(
    subterms(term).flatMap((it) =>
      it.kind === 'condition' && it.condition.kind === 'equal' ? it.condition.left.relation : [],
    ),
  );
  return unwritten
    .filter(({ columns }) => read.has(columns[0]))
    .map(({ name }) => {
      const block = modules.find(
        ({ rules = [], scope }) =>
          scope.parameters.length === 0 && rules.some(({ head }) => head.relation.text === name),
      );
      return warningAt(
        main,
        `main reads the relation '${shownName(name)}' but never adds to it, so it is always empty`,
        block
          ? `'${block.name.text}' fills it only when it is run: begin with '${block.name.text} ;'`
          : "fill it by rules or by 'add'; if the structure supplies it, declare it with 'input'",
      );
    });
}
