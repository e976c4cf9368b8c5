export interface Move {
  readonly direction: 'forward' | 'back';
  /** The action that the step must be a step of, or null for `any`. */
  readonly action: string | null;
}

export interface Promised {
  /** Set on a step of a loop whose choices are promised not to matter: the name of that promise. */
  readonly promise?: string;
}

/** The move as a term: `a`, `any`, `a^-`. */
export function moveText({ direction, action }: Move): string {
  return (action ?? 'any') + (direction === 'back' ? '^-' : '');
}

/** The same for equal moves only, and it tells where it ends. An action may have any name, `any` too. */
export function moveKey({ direction, action }: Move): string {
  return action === null ? `${direction};` : `${direction}${action.length}:${action}`;
}
