// For a quick look: BENCH_ONLY=andersen,wl runs just those, and BENCH_SCALE=0.1 at a tenth of their sizes.
import process from 'node:process';

/** Below this, some generators have no room for what they plant. */
const LEAST_SIZE = 20;

const only = process.env.BENCH_ONLY ? process.env.BENCH_ONLY.split(',') : undefined;
const scale = Number(process.env.BENCH_SCALE || 1);
if (!(scale > 0)) throw new Error('BENCH_SCALE must be a positive number');

export const scaled = (size: number): number => Math.max(LEAST_SIZE, Math.round(size * scale));

export const isSelected = ({ name }: { readonly name: string }): boolean => only?.includes(name) ?? true;

/** So that a misspelt name does not pass by measuring nothing. */
export function checkSelection(names: readonly string[]): void {
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Error(`BENCH_ONLY names ${unknown}, which is not one of ${names.join(', ')}`);
}
