import { compile } from '../library/automata.js';
import type { LoadedSource } from '../library/source-files.js';
import type { Automaton, Stage } from '../library/types.js';
import { type Option, oneOf } from './arguments/options.js';
import type { Session } from './session.js';

export function stageOption(byDefault: Stage): Option<Stage | undefined> {
  return oneOf(['2afa', '2dfa', 'dfa'], `the automaton to build; ${byDefault} by default`);
}

/** A compiled automaton stays as it is, unless a stage is asked for. */
export function atStage(
  source: LoadedSource,
  asked: Stage | undefined,
  byDefault: Stage,
  session: Session,
): Automaton {
  return compile(source, {
    ...session.options,
    stage: asked ?? ('stage' in source ? source.stage : byDefault),
  });
}
