import type { ExplainedPart, Explanation, WorkDone } from '../../explain/explanation.js';
import type { PartPlan } from '../../explain/plans.js';
import { printable } from '../../support/printable.js';
import { counted } from '../../support/wording.js';
import type { Explained } from '../explain.js';
import { costLines, gapLines, sourceLines, subjectText } from './argument.js';
import { type Report, unknownReport } from './report.js';
import { assumingLines } from './run.js';

const METHODS: Record<ExplainedPart['method'], string> = {
  query: 'is run as a query',
  'committed rounds': 'is run by committed rounds',
  'committed keys': 'is run by committed keys',
  search: 'is searched',
  'two-way search': 'moves both ways, and is searched with all its loops',
  promise: 'is run under a promise',
  greedy: 'is run greedily',
};

export function explanationReport(result: Explained): Report<Explained['verdict']> {
  if (!('parts' in result)) return unknownReport(result);
  if (result.verdict !== 'unknown')
    return { verdict: result.verdict, summary: assumingLines(result)[0], lines: () => strategyLines(result) };
  const report = unknownReport(result);
  return { ...report, lines: () => [...report.lines!(), ...strategyLines(result)] };
}

export function strategyLines({ parts, ...cost }: Explanation): string[] {
  return [...parts.flatMap(partLines), ...costLines(cost, ...parts.map(({ obstacle }) => obstacle))];
}

function partLines(part: ExplainedPart): string[] {
  const { kind, test, property, method, obstacle, plans, work } = part;
  if (
    kind !== 'loop' &&
    method !== 'two-way search' &&
    plans.every(({ lines, sameAs }) => lines.length === 0 && !sameAs) &&
    !work?.steps &&
    !work?.rows
  )
    return [];
  // The loop of a count is named after its test.
  const isTold = test === undefined || part.subject.endsWith(` of ${test.replace(/^~\((.*)\)$/, '$1')}`);
  const where = isTold ? '' : `, in the test ${printable(test)},`;
  const proof = property === 'symmetric' ? 'has only symmetric choices' : property && `is ${property}`;
  const how = [
    proof ?? (kind === 'loop' && method !== 'promise' && !obstacle && 'needs no proof'),
    METHODS[method],
  ]
    .filter(Boolean)
    .join(', and ');
  return [
    `${subjectText(part)}${where} ${how}${work ? `: ${workText(work)}` : ''}.`,
    ...sourceLines(part),
    ...(obstacle ? gapLines(obstacle) : []),
    ...plans.flatMap((plan) => planLines(plan, kind === 'test' && method === 'query' && plans.length === 1)),
  ];
}

/** The one plan of a test needs no title. */
function planLines({ title, lines, sameAs }: PartPlan, isOnly: boolean): string[] {
  if (sameAs !== undefined)
    return [printable(`  ${isOnly ? '' : `${title}: `}the plan of "${sameAs}", above`)];
  const body = lines.map(
    ({ depth, text, scansDomain }) =>
      '  '.repeat(depth + (isOnly ? 1 : 2)) + printable(text) + (scansDomain ? '  <- scans the domain' : ''),
  );
  return isOnly || lines.length === 0 ? body : [`  ${printable(title)}:`, ...body];
}

function workText({ steps, rows }: WorkDone): string {
  return `${counted(steps, 'step')}, ${counted(rows, 'row')}`;
}
