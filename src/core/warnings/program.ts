import type { Diagnostic } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import type { Declared } from '../declarations.js';
import type { Definition } from '../definition.js';
import type { Expander } from '../expand.js';
import { type Module, instantiate } from '../modules.js';
import { shownName } from '../rules/private-names.js';
import { isInStd } from '../std.js';
import type { Program } from '../term.js';
import { captureWarnings } from './capture.js';
import { Flow } from './flow.js';
import { inputWarnings } from './input-as-set.js';
import { lastMemberWarnings } from './last-member.js';
import { loopWarnings } from './loop-arguments.js';
import { ruleWarnings } from './rules.js';
import { twinWarnings } from './twins.js';
import { unfilledWarnings } from './unfilled.js';

/** The flow of a program with more registers would take longer to follow than to compile. */
const MAX_REGISTERS_FOLLOWED = 2_000;

/** All warnings about these `modules` and all that has been expanded, each once, in the order of their lines. */
export function warningsOf(
  declared: Declared,
  modules: Iterable<Module>,
  expander: Expander,
  roots: readonly Definition[],
  programs: readonly Program[],
): Diagnostic[] {
  const { relations } = declared;
  const warnings = [
    ...expander.warnings,
    ...[...modules].flatMap((module) => (isInStd(module.name.source) ? [] : ruleWarnings(module, relations))),
    ...twinWarnings(relations),
    ...inputWarnings(relations, expander.uses, programs),
    ...roots.flatMap((root, at) =>
      root === declared.terms.get('main') ? unfilledWarnings(root.name, programs[at], declared.modules) : [],
    ),
    ...flowWarnings(declared, expander, roots, programs),
  ];
  const distinct = new Map(
    warnings.map((it) => [
      JSON.stringify([it.place!.file, it.place!.line, it.place!.column, it.message]),
      it,
    ]),
  );
  const files = [...new Set(warnings.map(({ place }) => place!.file))].sort();
  return [...distinct.values()].sort(
    ({ place: one }, { place: other }) =>
      files.indexOf(one!.file) - files.indexOf(other!.file) || one!.line! - other!.line!,
  );
}

function flowWarnings(
  declared: Declared,
  expander: Expander,
  roots: readonly Definition[],
  programs: readonly Program[],
): Diagnostic[] {
  const { relations, terms, modules, definitions } = declared;
  const { instances, guarded, uses } = expander;
  const { registers } = relations.vocabulary();
  const locals = [...expander.steps.registers].filter((name) => shownName(name) !== name);
  const count = registers.length + locals.length;
  if (count === 0 || count > MAX_REGISTERS_FOLLOWED) return [];
  const plain = modules.filter(({ scope }) => scope.parameters.length === 0);
  const isAbstractProposition = ({ kind, body }: Module): boolean => kind === 'proposition' && !body;
  const known = plain
    .filter((it) => !isAbstractProposition(it))
    .map((it) => instantiate(it, [], () => it.name));
  const used = [...known, ...instances.values()];
  const flow = new Flow(registers, used);
  const picks = guarded.flatMap((it) => flow.stalePick(it));
  const ofRoots = roots.flatMap((root, i) => {
    // Only `main` is known to start from empty registers. Another term may be a part, or a side of a law.
    const isMain = root === terms.get('main');
    const unwritten = [...flow.unwritten(programs[i].term)].flatMap(([name, span]) => {
      const isWritten = relations.isWritten(name);
      if (!isMain && (isWritten || span.source === root.body.span.source)) return [];
      const hint = isWritten
        ? `main uses no module that writes '${name}'`
        : `no rule has the head '${name}'; if the structure supplies it, declare it with 'input ${name}/1'`;
      return warningAt(span, `the register '${name}' is read but never written, so it is always empty`, hint);
    });
    return [...unwritten, ...(isMain ? flow.emptyPicks(programs[i].term) : [])];
  });
  const main = programs[roots.findIndex((root) => root === terms.get('main'))] as Program | undefined;
  const expanded = new Set([...definitions.filter((it) => expander.hasExpanded(it)), ...roots]);
  const withLocals = locals.length > 0 ? new Flow([...registers, ...locals], used) : flow;
  return [
    ...picks,
    ...ofRoots,
    ...loopWarnings(uses, withLocals, main?.term),
    ...programs.flatMap((program) => lastMemberWarnings(program, uses, withLocals)),
    ...captureWarnings([...expanded], declared, known, flow),
  ];
}
