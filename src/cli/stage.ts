import { type Automaton, type Stage, compile } from '../automata/automaton.js';
import { type Option, oneOf } from './options.js';
import type { Session } from './session.js';
import type { Source } from './source.js';

export function stageOption(byDefault: Stage): Option<Stage | undefined> {
  return oneOf(['2afa', '2dfa', 'dfa'], `the automaton to build; ${byDefault} by default`);
}

/** A compiled automaton stays as it is, unless a stage is asked for. */
export function atStage(
  source: Source,
  asked: Stage | undefined,
  byDefault: Stage,
  session: Session,
): Automaton {
  const stage = asked ?? ('stage' in source ? source.stage : byDefault);
  return session.bounded((budget) => compile(source, stage, budget));
}
