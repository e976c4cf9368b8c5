import { compile } from '../../automata/automaton.js';
import { compare } from '../../compare/compare.js';
import { type Comparison, PROVED, type Sides } from '../../compare/comparison.js';
import { loadInPlace, loadPrograms } from '../../core/load.js';
import { namesText } from '../../core/names-text.js';
import type { Program } from '../../core/term.js';
import { structureDot } from '../../render/structure-dot.js';
import { structureFromJson } from '../../structures/json.js';
import type { Budget } from '../../support/budget.js';
import { InputError } from '../../support/errors.js';
import type { ComparisonView } from '../protocol.js';
import type { CompareInput } from '../state.js';
import { layOut } from './layout.js';
import { pathAsSystem, systemDot } from './system-dot.js';

type Difference = Extract<Comparison, { verdict: 'different' }>;

export async function compareTerms(input: CompareInput, budget: Budget): Promise<ComparisonView> {
  const { sides, reading } = loadSides(input);
  const comparison = compare(sides.left, sides.right, { on: input.on, subset: input.subset }, budget);
  const { verdict, on } = comparison;
  if (verdict === 'unknown') {
    return { verdict, summary: comparison.reason, details: ['The detldl command can search further.'] };
  }
  if (verdict !== 'different') {
    const hasRemark = verdict === 'equal' && (on === 'paths' || on === 'words');
    const details = [...(hasRemark ? [remark(comparison.interchangeable)] : []), ...reading];
    return { verdict, summary: PROVED[on][verdict], details };
  }
  const [summary, ...lines] = comparison.explanation.split('\n');
  return {
    verdict,
    summary,
    details: [...lines, ...reading],
    svg: await layOut(counterexampleDot(comparison, sides, budget)),
    counterexample: `${JSON.stringify(comparison.counterexample)}\n`,
  };
}

function loadSides({ program, left, right, declared }: CompareInput): {
  sides: Sides<Program>;
  reading: string[];
} {
  const terms = [left, right];
  try {
    const inPlace = declared ? undefined : loadInPlace(terms);
    const { programs } = inPlace ?? loadPrograms(program, { file: 'program', terms });
    return { sides: { left: programs[0], right: programs[1] }, reading: inPlace ? [namesText(inPlace)] : [] };
  } catch (error) {
    if (!(error instanceof InputError) || error.place?.line === undefined || error.place.file) throw error;
    // The two are read together, so only the line that the error quotes tells whose it is.
    const file = left.split('\n')[error.place.line - 1] === error.place.lineText ? 'left' : 'right';
    throw new InputError(error.message, { ...error.place, file }, error.hint);
  }
}

function remark(interchangeable: boolean | undefined): string {
  if (interchangeable) return 'They are equal on trees too, so either may replace the other in a program.';
  return interchangeable === undefined
    ? 'This does not make them interchangeable in a program: compare them on trees for that.'
    : 'They are not interchangeable in a program: comparing them on trees shows why.';
}

function counterexampleDot(difference: Difference, sides: Sides<Program>, budget: Budget): string {
  if (difference.on === 'structures')
    return structureDot(structureFromJson(difference.counterexample), {}, budget);
  const system =
    difference.on === 'trees' ? difference.counterexample : pathAsSystem(difference.counterexample);
  const automata = [sides.left, sides.right].map((side) => compile(side, '2afa', budget));
  return systemDot(system, automata, budget);
}
