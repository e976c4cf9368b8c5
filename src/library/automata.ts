import * as stages from '../automata/automaton.js';
import type { Automaton, AutomatonAt, AutomatonSizes, Stage } from '../automata/automaton.js';
import type { Budget } from '../support/budget.js';
import { wrongArgument } from './arguments.js';
import { type CallOptions, deliver, within } from './calls.js';
import { emptyWordsNotes } from './empty-language.js';
import { type Source, isAutomaton, isFormula, resolved } from './sources.js';

/** The automaton of a stage, by default the `2dfa`. A `2afa` can be lowered to either later stage. */
export function compile<S extends Stage = '2dfa'>(
  source: Source,
  options: CallOptions & { stage?: S } = {},
): AutomatonAt<S> {
  return within(options, (budget) => {
    const { stage = '2dfa' as S, onDiagnostic } = options;
    const [given] = resolved(source);
    const first = 'stage' in given ? given : stages.compile(given, '2afa', budget);
    const automaton = stages.compile(first, stage, budget);
    if (onDiagnostic && stage === 'dfa')
      deliver(
        'note',
        emptyWordsNotes('the dfa', automaton, isFormula(source) ? 'formula' : first, budget),
        options,
      );
    return automaton;
  });
}

export function automatonSizes(automaton: Automaton): AutomatonSizes {
  return stages.automatonSizes(checkedAutomaton(automaton));
}

export function automatonOf<S extends Stage>(source: Source, stage: S, budget: Budget): AutomatonAt<S> {
  return stages.compile(resolved(source)[0], stage, budget);
}

export function checkedAutomaton(value: Automaton): Automaton {
  if (isAutomaton(value)) return value;
  throw wrongArgument('the automaton', 'an Automaton from compile or readAutomaton', value);
}
