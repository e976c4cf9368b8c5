import type { Obstacle, Subject } from '../../library/types.js';
import type { Loop } from '../protocol.js';
import type { ProgramInput } from '../state.js';

/** Those that are in an editor, and not in a file that the program imports. The cause of an obstacle is one too. */
export function loopsInEditors(
  proved: readonly Subject[],
  obstacles: readonly ((Subject & Pick<Obstacle, 'cause'>) | undefined)[],
  { term }: ProgramInput,
): Loop[] {
  const loop = (subject: Subject | undefined, isProved: boolean): Loop[] => {
    const place = subject?.place;
    if (!place || (place.file !== undefined && place.file !== 'program')) return [];
    const field = place.file === undefined && term.trim() !== '' ? 'term' : 'program';
    return [{ field, place, mention: `${place.file}:${place.line}:${place.column}`, isProved }];
  };
  const loops = [
    ...proved.flatMap((it) => loop(it, true)),
    ...obstacles.flatMap((it) => [...loop(it, false), ...loop(it?.cause, false)]),
  ];
  return [...new Map(loops.map((it) => [it.mention, it])).values()];
}
