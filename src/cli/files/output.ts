import {
  type Stats,
  accessSync,
  chmodSync,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { fileError, identityOf, statOf, wasRead } from './input.js';
import { tellLauncher } from '../process/launcher-protocol.js';
import type { Session } from '../session.js';
import { STDERR, STDOUT, clearProgress, isTerminal, writeAll } from '../process/terminal.js';

/** Is this `-`, or another name for standard output? Then nothing else should be printed there. */
export function isStandardOutput(file: string): boolean {
  return openDescriptorOf(file) === STDOUT;
}

/** For a command that gives a verdict and also writes `file`: if that is standard output, the verdict goes aside. */
export function makeWayFor(file: string, option: string, session: Session): void {
  if (!isStandardOutput(file)) return;
  if (session.json) throw new InputError(`--json and ${option} cannot both go to standard output`);
  session.reserveStandardOutput();
}

/** Refuses a file that cannot or must not be written. Call it once the inputs are read, before long work. */
export function checkOutput(file: string): void {
  if (file === '-') return;
  const stats = statOf(file);
  if (stats?.isFile() && wasRead(stats)) {
    throw new InputError('this is an input, and will not be overwritten', { file }, 'choose another name');
  }
  if (stats?.isDirectory() || file.endsWith('/'))
    throw new InputError('this is a folder, not a file', { file });
  if (!statOf(dirname(file))?.isDirectory())
    throw new InputError(`there is no folder ${dirname(file)}`, { file });
  try {
    if (openDescriptorOf(file) === undefined) accessSync(stats ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw fileError(error, file);
  }
}

/** Writes all of `data` or none of it, and never over an input. `-` is standard output. */
export function writeOutput(file: string, data: string | Uint8Array): void {
  checkOutput(file);
  const descriptor = openDescriptorOf(file);
  if (descriptor !== undefined) return writeToStream(descriptor, data);
  try {
    const stats = statOf(file);
    if (stats === undefined || stats.isFile()) replaceFile(linkTarget(file), data, stats);
    else writeFileSync(file, data);
  } catch (error) {
    throw fileError(error, file);
  }
}

/** `/dev/stdout` may stand for a socket, which cannot be opened, or for a file that is being appended to. */
function openDescriptorOf(file: string): number | undefined {
  if (file === '-') return STDOUT;
  const stats = statOf(file);
  if (stats === undefined || file === '/dev/null') return undefined;
  return [STDOUT, STDERR].find((descriptor) => identityOf(fstatSync(descriptor)) === identityOf(stats));
}

function writeToStream(descriptor: number, data: string | Uint8Array): void {
  clearProgress();
  if (!isTerminal(descriptor)) return writeAll(descriptor, data);
  if (typeof data !== 'string') throw new InputError('binary output is not written to a terminal');
  writeAll(descriptor, printable(data));
}

/** Where a chain of links ends, even if nothing is there yet. */
function linkTarget(file: string): string {
  try {
    return realpathSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    return linkTarget(resolve(realpathSync(dirname(file)), readlinkSync(file)));
  }
}

function replaceFile(file: string, data: string | Uint8Array, previous?: Stats): void {
  const draft = join(dirname(file), `.detldl-${process.pid}-${Date.now()}.tmp`);
  tellLauncher({ kind: 'writing', file: draft });
  try {
    writeFileSync(draft, data, { flag: 'wx' });
    if (previous) chmodSync(draft, previous.mode);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
