/** The exit status of each verdict. `ok` is that of a command that asks no question. */
export const EXIT_STATUS = {
  ok: 0,
  accept: 0,
  equal: 0,
  subset: 0,
  invariant: 0,
  reject: 1,
  stuck: 1,
  different: 1,
  dependent: 1,
  error: 2,
  unknown: 3,
} as const;

export type Verdict = keyof typeof EXIT_STATUS;
