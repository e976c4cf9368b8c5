export interface Move {
  readonly direction: 'forward' | 'back';
  /** The action that the step must be a step of, or null for `any`. */
  readonly action: string | null;
}

/** The move as a term: `a`, `any`, `a^-`. */
export function moveText({ direction, action }: Move): string {
  return (action ?? 'any') + (direction === 'back' ? '^-' : '');
}

/** The same for equal moves only, and on one line. Their text is not: an action may be named `any`. */
export function moveKey({ direction, action }: Move): string {
  return direction + JSON.stringify(action);
}
