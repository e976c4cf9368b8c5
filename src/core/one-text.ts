import { parseExpression } from '../syntax/parse.js';
import type { Source, Span } from '../syntax/source.js';
import { type Entry, declare, wordsOf } from './declarations.js';
import type { Instruction } from './definition.js';
import { type FindFile, isStd, readFiles } from './imports.js';
import { isInStd, unusedName } from './std.js';

type Edit = readonly [Span, replacement: string];

/**
 * A program and a `term` over it, with the imported files written out below the main one, whose lines keep their
 * numbers. In one text all names are seen everywhere, so a declaration that would then hide another is renamed.
 */
export function asOneText(
  text: string,
  { file, term, find }: { file?: string; term?: string; find?: FindFile },
): { text: string; term?: string } {
  const files = readFiles(text, file, find);
  if (files.length === 1) return { text, term };
  const expressions = term === undefined ? [] : [parseExpression(term)];
  const { terms, modules, definitions, roots, relations } = declare(files, expressions);
  const declarations = files.flatMap(({ declarations }) => declarations);
  const entries = [...modules, ...definitions].filter(({ name }) => !isInStd(name.source));
  const byName = new Map(entries.map((entry) => [entry.name.text, entry]));
  const uses = [...definitions, ...roots]
    .flatMap(({ code }) => code.flatMap(useIn))
    .filter(({ span }) => !isInStd(span.source));

  const hiding = new Set(entries.filter((entry) => terms.get(entry.name.text) !== entry));
  for (const { name, entry } of uses) {
    const namesake = byName.get(name);
    if (namesake && (!entry || isInStd(entry.name.source))) hiding.add(namesake);
  }
  const words = wordsOf(files, expressions);
  const edits: Edit[] = [];
  for (const entry of hiding) {
    const name = unusedName(entry.name.text, words);
    words.add(name);
    for (const { span } of [{ span: entry.name }, ...uses.filter((use) => use.entry === entry)])
      edits.push([span, name]);
  }
  for (const line of declarations) {
    if (line.kind === 'import' && !isStd(line)) edits.push([{ ...line.keyword, end: line.target.end }, '']);
    if (line.kind !== 'input') continue;
    const kept = line.inputs.filter(({ name }) => relations.isFirstDeclaredAt(name));
    if (kept.length === line.inputs.length) continue;
    const list = kept.map(({ name, arity }) => `${name.text}/${arity.text}`).join(', ');
    edits.push([{ ...line.keyword, end: line.inputs.at(-1)!.arity.end }, list && `input ${list}`]);
  }

  const [main, ...imported] = [files.at(-1)!, ...files.slice(0, -1)].map(({ source }) => source);
  const appended = imported.map((source) => `\n# ${source.file}\n\n${edited(source, edits)}\n`);
  return {
    text: [`${edited(main, edits)}\n`, ...appended].join(''),
    term: term === undefined ? undefined : edited(expressions[0].span.source, edits),
  };
}

/** A built-in has no `entry`. */
function useIn(instruction: Instruction): { name: string; span: Span; entry?: Entry }[] {
  const { node, op } = instruction;
  if (node.kind !== 'use' || (op !== 'call' && op !== 'instance' && op !== 'apply')) return [];
  const entry = op === 'call' ? instruction.callee : op === 'instance' ? instruction.module : undefined;
  return [{ name: node.name, span: node.span, entry }];
}

function edited(source: Source, edits: readonly Edit[]): string {
  let [text, at] = ['', 0];
  const own = edits.filter(([span]) => span.source === source).sort(([a], [b]) => a.start - b.start);
  for (const [{ start, end }, replacement] of own) {
    if (start >= at) [text, at] = [text + source.text.slice(at, start) + replacement, end];
  }
  return (text + source.text.slice(at)).trimEnd();
}
