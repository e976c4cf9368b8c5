import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';

const MAX_DEFAULT_BYTES = 4 * 2 ** 30;
const MIN_DEFAULT_BYTES = 200 * 2 ** 20;
/** Addresses that Node takes up without filling them: stacks, code and the allocator's arenas. */
const RESERVED_ADDRESS_BYTES = 1.3e9;

/** The memory of the machine, or of the container if that is less. */
export function machineBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export function defaultMemoryLimit(): number {
  const addressable = Math.max(addressSpaceBytes() - RESERVED_ADDRESS_BYTES, MIN_DEFAULT_BYTES);
  return Math.min(machineBytes() / 2, addressable, MAX_DEFAULT_BYTES);
}

/** What `ulimit -v` allows. Past it Node aborts, with no chance to say why. */
function addressSpaceBytes(): number {
  try {
    return Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity,
    );
  } catch {
    return Infinity;
  }
}
