import { InputError, type Diagnostic } from './errors.js';

/** Bytes 0x80 to 0x9f, where windows-1252 departs from Latin-1. Node's `TextDecoder` gets these wrong. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const BINARY_SIGNATURES: readonly (readonly [signature: string, kind: string, hint: string])[] = [
  ['\x1f\x8b', 'a gzip archive', 'unpack it first'],
  ['\xfd7zXZ', 'an xz archive', 'unpack it first'],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive', 'unpack it first'],
  ['BZh91AY&SY', 'a bzip2 archive', 'unpack it first'],
  ['\x93NUMPY', 'a NumPy array', 'write it with savetxt'],
  ['\x89HDF', 'an HDF5 file', 'save it as CSV'],
  ['MATLAB 5.0 MAT-file', 'a MATLAB file', 'save it as CSV'],
  ['PAR1\x15', 'a Parquet file', 'save it as CSV'],
  ['\x80\x04\x95', 'a Python pickle', 'save it in a text format'],
  ['\x80\x05\x95', 'a Python pickle', 'save it in a text format'],
  ['PK\x03\x04', 'a zip archive or a workbook', 'unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Office document', 'save it as CSV or as plain text'],
  ['%PDF-', 'a PDF document', 'copy its text into a plain file'],
];

const LINE_FEED = 10;
const RETURN = 13;
const SNIFFED_BYTES = 512;
const CHARACTERS_PER_CALL = 8192;

/**
 * The text of a file in UTF-8, UTF-16, UTF-32 or windows-1252, with no byte-order mark and with `\n` for
 * every line end. A guess that could be wrong is added to `notes`.
 */
export function decodeText(content: Uint8Array | string, file?: string, notes: Diagnostic[] = []): string {
  const decoded = typeof content === 'string' ? content : decodeBytes(content, file, notes);
  const text = decoded.replace(/\r\r?(?=\n)/g, '').replaceAll('\r', '\n');
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new InputError('this is not text: it has a NUL byte', { file, line: lineAt(text, nul) });
  // DOS tools end a file with Ctrl-Z.
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function decodeBytes(bytes: Uint8Array, file: string | undefined, notes: Diagnostic[]): string {
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  for (const [signature, kind, hint] of BINARY_SIGNATURES) {
    if (start.startsWith(signature)) throw new InputError(`this is ${kind}, not text`, { file }, hint);
  }
  const encoding = unicodeEncoding(start);
  if (encoding === 'utf-8') bytes = withoutPlainReturns(bytes);
  const text = encoding.startsWith('utf-32') ? decodeUtf32(bytes, encoding) : decodeAs(bytes, encoding);
  if (text !== undefined) return text;
  if (encoding === 'utf-8') return decodeLegacy(bytes, start, file, notes);
  throw new InputError(`this is neither valid ${encoding.toUpperCase()} nor any other known text`, { file });
}

/** Turns each plain CRLF into LF. A million replacements in the string would take longer than reading the file. */
function withoutPlainReturns(bytes: Uint8Array): Uint8Array {
  if (bytes.indexOf(RETURN) < 0) return bytes;
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== RETURN || bytes[at + 1] !== LINE_FEED || bytes[at - 1] === RETURN) kept[length++] = byte;
  }
  return kept.subarray(0, length);
}

/** Told by the byte-order mark, or else by where ASCII characters have their zero bytes. */
function unicodeEncoding(start: string): string {
  if (/^(\xff\xfe|[^\0]\0)\0\0/.test(start)) return 'utf-32le';
  if (/^\0\0(\xfe\xff|\0[^\0])/.test(start)) return 'utf-32be';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  for (let at = 0; at < start.length; at++) if (start[at] === '\0') zeros[at % 2]++;
  if (Math.max(zeros[0], zeros[1]) <= start.length / 4) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Undefined if the encoding is unknown, or the bytes are not valid in it. */
function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, encoding: string): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = new Uint32Array(bytes.length / 4).map((_, at) =>
    view.getUint32(4 * at, encoding === 'utf-32le'),
  );
  return points.every((point) => point <= 0x10ffff) ? fromCodePoints(points) : undefined;
}

function decodeLegacy(
  bytes: Uint8Array,
  start: string,
  file: string | undefined,
  notes: Diagnostic[],
): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  if (declared !== undefined && !/^(utf|iso-8859-1$|latin-?1$)|1252/i.test(declared)) {
    const text = decodeAs(bytes, declared);
    if (text !== undefined) return text;
  }
  // In a file that is partly UTF-8, one name could come out in two spellings.
  const lenient = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const count = (pattern: RegExp): number => lenient.length - lenient.replace(pattern, '').length;
  const mostlyUtf8 = count(/[\x80-\ufffc]/g) >= count(/\ufffd/g);
  const place = { file, line: lineAt(lenient, lenient.indexOf('\ufffd')) };
  if (mostlyUtf8 || lenient.startsWith('\ufeff')) {
    throw new InputError(
      'this line is not UTF-8, though other parts of the file are',
      place,
      'save it as UTF-8',
    );
  }
  notes.push({ message: 'this is not UTF-8, so the file was read as windows-1252', place });
  return fromCodePoints(bytes).replace(
    /[\x80-\x9f]/g,
    (byte) => WINDOWS_1252_EXTRAS[byte.charCodeAt(0) - 0x80],
  );
}

function fromCodePoints(points: Uint8Array | Uint32Array): string {
  const parts: string[] = [];
  for (let at = 0; at < points.length; at += CHARACTERS_PER_CALL) {
    parts.push(String.fromCodePoint(...points.subarray(at, at + CHARACTERS_PER_CALL)));
  }
  return parts.join('');
}
