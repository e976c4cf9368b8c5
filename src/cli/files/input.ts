import { type Stats, closeSync, fstatSync, openSync, readSync, readdirSync, statSync } from 'node:fs';
import { type ParsedPath, join, parse } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { type Diagnostic, InputError } from '../../support/errors.js';
import { nearestName } from '../../support/suggest.js';
import { report } from '../process/diagnostics.js';
import { STDIN, whenReady } from '../process/terminal.js';

const FIRST_BUFFER_BYTES = 65_536;
const MAX_NAMES_FOR_SUGGESTION = 1000;

const SYSTEM_ERRORS = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'no space is left on the device'],
  ['EFBIG', 'the file would be larger than the system allows'],
  ['ELOOP', 'the links lead in a circle'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

const filesRead = new Set<string>();
let stdinWasRead = false;

/** What messages call the file. */
export function displayName(file: string): string {
  return file === '-' ? '<stdin>' : file;
}

/** Follows links. Undefined if there is no such file, or no way to tell. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** The same for all names and links of one file. */
export function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

export function wasRead(stats: Stats): boolean {
  return filesRead.has(identityOf(stats));
}

/** Reads a file, or standard input for `-`. */
export function readBytes(file: string, maxBytes: number): Uint8Array {
  const { descriptor, stats } = open(file);
  try {
    const bytes = stats.size <= maxBytes ? readUpTo(descriptor, stats.size, maxBytes) : undefined;
    if (bytes !== undefined) return bytes;
    const message = `this is larger than the limit of ${maxBytes / 1e6} MB for such a file`;
    throw new InputError(message, { file: displayName(file) });
  } catch (error) {
    throw fileError(error, file);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** Is it a pipe or a terminal, whose end may be long in coming? */
export function isStream(file: string): boolean {
  try {
    const stats = isStdin(file) ? fstatSync(STDIN) : statSync(file);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

/** Reads a file as far as it has been written, again and again until it ends. */
export function* readChunks(file: string): Generator<Uint8Array> {
  const { descriptor } = open(file);
  const buffer = Buffer.allocUnsafe(FIRST_BUFFER_BYTES);
  try {
    for (let count; (count = whenReady(() => readSync(descriptor, buffer))) > 0;)
      yield Buffer.from(buffer.subarray(0, count));
  } catch (error) {
    throw fileError(error, file);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function isStdin(file: string): boolean {
  return file === '-' || file === '/dev/stdin';
}

function open(file: string): { descriptor: number; stats: Stats } {
  if (file === '-' && stdinWasRead)
    throw new InputError('"-" can be given only once: standard input is used up');
  stdinWasRead ||= file === '-';
  try {
    const descriptor = isStdin(file) ? STDIN : openSync(file, 'r');
    const stats = fstatSync(descriptor);
    filesRead.add(identityOf(stats));
    return { descriptor, stats };
  } catch (error) {
    throw fileError(error, file);
  }
}

/** Reads a file in any common encoding. */
export function readText(file: string, maxBytes: number): string {
  const notes: Diagnostic[] = [];
  const text = decodeText(readBytes(file, maxBytes), displayName(file), notes);
  for (const diagnostic of notes) report('note', diagnostic);
  return text;
}

/** Says in plain words what the system had against `file`. Other errors stay as they are. */
export function fileError(error: unknown, file: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const message = SYSTEM_ERRORS.get(code) ?? `the system refused to ${syscall} it (${code})`;
  return new InputError(
    message,
    { file: displayName(file) },
    code === 'ENOENT' ? similarFile(file) : undefined,
  );
}

/** Names are compared without their extensions, which would make any two short ones look alike. */
function similarFile(file: string): string | undefined {
  const { dir, name, ext } = parse(file);
  let neighbours: ParsedPath[];
  try {
    neighbours = readdirSync(dir || '.')
      .slice(0, MAX_NAMES_FOR_SUGGESTION)
      .map((entry) => parse(entry));
  } catch {
    return undefined;
  }
  const sameKind = neighbours.filter((other) => other.ext === ext);
  const nearest = nearestName(
    name,
    sameKind.map((other) => other.name),
  );
  const similar =
    nearest === undefined
      ? neighbours.find((other) => other.name === name && other.ext !== ext)?.base
      : nearest + ext;
  return similar && `did you mean ${join(dir, similar)}?`;
}

/** Undefined past `maxBytes`. A pipe or a device tells no size, and may never end. */
function readUpTo(descriptor: number, size: number, maxBytes: number): Uint8Array | undefined {
  let buffer = Buffer.allocUnsafe(Math.max(size + 1, FIRST_BUFFER_BYTES));
  for (let length = 0; length <= maxBytes;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, maxBytes + 1));
    const count = whenReady(() => readSync(descriptor, buffer, length, buffer.length - length, null));
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  return undefined;
}
