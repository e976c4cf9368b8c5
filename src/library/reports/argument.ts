// What `invariance` and `explain` both say of a proof.
import type { Cost, Obstacle, Subject } from '../../invariance/argument.js';
import { printable } from '../../support/printable.js';

export function subjectText(subject: Subject): string {
  const text = placed(subject);
  return text[0].toUpperCase() + text.slice(1);
}

export function sourceLines({ place }: Subject): string[] {
  return place?.lineText === undefined ? [] : [`  | ${printable(place.lineText.trim())}`];
}

export function obstacleLines(obstacle: Obstacle): string[] {
  return [
    `${subjectText(obstacle)} stands in the way of a proof.`,
    ...sourceLines(obstacle),
    ...gapLines(obstacle),
  ];
}

export function gapLines({ unshown, cause }: Obstacle): string[] {
  return [
    `  It could not be shown that ${printable(unshown)}.`,
    ...(cause ? [`  The cause is ${placed(cause)} ${cause.reason}.`, ...sourceLines(cause)] : []),
  ];
}

/** An obstacle that is among those `told` is only named. */
export function costLines(
  { polynomial, polynomialObstacle: obstacle }: Partial<Cost>,
  ...told: (Obstacle | undefined)[]
): string[] {
  if (!obstacle) return polynomial ? ['The exact search is proved to take polynomial time.'] : [];
  const lines = obstacleLines(obstacle);
  const isTold = told.some((it) => JSON.stringify(it) === JSON.stringify(obstacle));
  const verdict = 'The exact search is not proved to take polynomial time';
  return isTold ? [`${verdict}: ${placed(obstacle)} stands in the way.`] : [`${verdict}.`, ...lines];
}

function placed({ subject, place }: Subject): string {
  return printable(
    subject + (place?.file === undefined ? '' : ` at ${place.file}:${place.line}:${place.column}`),
  );
}
