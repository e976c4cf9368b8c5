import { describe, expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { decodeText } from '../../src/support/decode.js';
import { refusal } from './refusal.js';

describe('decodeText', () => {
  const text = 'café,Ω,𝔸\nb,c\n';

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'reads %s, with a mark or without',
    (encoding) => {
      for (const addBOM of [true, false])
        expect(decodeText(iconv.encode(text, encoding, { addBOM }))).toBe(text);
    },
  );

  test('reads all of windows-1252, and says that it guessed', () => {
    const undefinedBytes = [0x81, 0x8d, 0x8f, 0x90, 0x9d];
    const high = Array.from({ length: 128 }, (_, at) => 128 + at).filter(
      (byte) => !undefinedBytes.includes(byte),
    );
    const bytes = Buffer.from([0x61, 0x0a, ...high]);
    const notes = [];
    expect(decodeText(bytes, 'f', notes)).toBe(iconv.decode(bytes, 'windows-1252'));
    expect(notes).toMatchObject([
      { message: expect.stringMatching(/windows-1252/), place: { file: 'f', line: 2 } },
    ]);
  });

  test('follows the encoding that XML declares', () => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>';
    expect(decodeText(iconv.encode(xml, 'iso-8859-2'))).toBe(xml);
  });

  test('turns every line end into a line feed', () => {
    expect(decodeText('\ufeffa\r\nb\rc\r\r\nd\n\x1a')).toBe('a\nb\nc\nd\n');
  });

  test.each([
    ['\x1f\x8b\x08', /gzip/, undefined],
    ['PK\x03\x04', /workbook/, undefined],
    ['some text\nand a \0', /NUL/, 2],
    ['caf\xc3\xa9\ncaf\xe9', /not UTF-8, though other parts/, 2],
    ['\xff\xfea\0b', /UTF-16LE/, undefined],
  ])('refuses %j', (bytes, message, line) => {
    const error = refusal(() => decodeText(Buffer.from(bytes, 'latin1'), 'f'));
    expect([error.message, error.place!.line]).toEqual([expect.stringMatching(message), line]);
  });
});
