import { machineToTerm } from './machine-to-term.js';
import { readMachine } from './read-machine.js';

/** From the description of a Turing machine, the text of a program that accepts what the machine accepts. */
export function fromTuring(description: string, { file }: { file?: string } = {}): string {
  return machineToTerm(readMachine(description, file));
}
