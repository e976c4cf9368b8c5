import type { Comparison } from '../../compare/comparison.js';
import { type Report, unknownReport } from './report.js';

/** What each answer yes means, in words. */
const PROVED: Record<Comparison['on'], Record<'equal' | 'subset', string>> = {
  paths: {
    equal: 'both relate the same positions on every path',
    subset: 'on every path, the right relates all the positions that the left does',
  },
  words: {
    equal: 'both have the same word language',
    subset: "the left's word language is part of the right's",
  },
  trees: {
    equal: 'both relate the same nodes on every tree, so either may replace the other anywhere',
    subset: 'on every tree, the right relates all the nodes that the left does',
  },
  structures: {
    equal: 'both accept the same structures',
    subset: 'the right accepts every structure that the left does',
  },
};

const PROVED_OF_FORMULAS = {
  equal: 'both hold on the same traces',
  subset: 'the right holds on every trace that the left does',
};

/** `onTrees` is what the reader would use to compare on trees, such as `--on trees`. */
export function comparisonReport(
  comparison: Comparison,
  onTrees: string,
  ofFormulas = false,
): Report<Comparison['verdict']> {
  if (comparison.verdict === 'unknown') return unknownReport(comparison);
  if (comparison.verdict === 'different') {
    const [summary, ...lines] = comparison.explanation.split('\n');
    return { verdict: 'different', summary, lines: () => lines };
  }
  const { on, verdict, interchangeable } = comparison;
  if (ofFormulas && on === 'words') return { verdict, summary: PROVED_OF_FORMULAS[verdict] };
  const hasRemark = verdict === 'equal' && (on === 'paths' || on === 'words');
  return {
    verdict,
    summary: PROVED[on][verdict],
    lines: () => (hasRemark ? [remark(interchangeable, onTrees)] : []),
  };
}

function remark(interchangeable: boolean | undefined, onTrees: string): string {
  if (interchangeable === undefined)
    return `This does not make them interchangeable in a program: ask that with ${onTrees}.`;
  return interchangeable
    ? 'They are equal on trees too, so either may replace the other in a program.'
    : `They are not interchangeable in a program: ${onTrees} shows why.`;
}
