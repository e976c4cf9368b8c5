// The licence notices of the packages that a bundle holds.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The copyright lines of the packages that are published without a licence file. */
const HOLDERS = {
  '@viz-js/viz': 'Copyright (c) Michael Daines',
  saxes: 'Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors',
};

/** What a package has compiled into its own files, where the bundler cannot see it. */
const COMPILED_IN = {
  '@viz-js/viz': [
    {
      name: 'Graphviz',
      licence: 'EPL-2.0',
      holders:
        'Copyright (c) AT&T Corp. and the Graphviz authors\nIts source code is available at https://graphviz.org',
    },
    {
      name: 'Expat',
      licence: 'MIT',
      holders:
        'Copyright (c) Thai Open Source Software Center Ltd and Clark Cooper\nCopyright (c) Expat maintainers',
    },
  ],
  'csv-parse': [
    { name: 'buffer', licence: 'MIT', holders: 'Copyright (c) Feross Aboukhadijeh, and other contributors.' },
    { name: 'base64-js', licence: 'MIT', holders: 'Copyright (c) 2014 Jameson Little' },
    { name: 'ieee754', licence: 'BSD-3-Clause', holders: 'Copyright 2008 Fair Oaks Labs, Inc.' },
  ],
};

/** The source files of which esbuild kept something. */
export function bundledFiles(metafile) {
  return Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
}

/** One notice for each package that these files come from. Throws if a package has none. */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders].sort().flatMap(noticesOfPackage).join('\n');
}

function noticesOfPackage(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0 && !Object.hasOwn(HOLDERS, name)) {
    throw new Error(`${name} is bundled, but has no licence file. Add it to HOLDERS in scripts/notices.js.`);
  }
  const text =
    files.length > 0
      ? files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n')
      : standardText(license, HOLDERS[name]);
  const parts = (COMPILED_IN[name] ?? []).map((part) =>
    notice(`${part.name}, inside ${name} (${part.licence})`, standardText(part.licence, part.holders)),
  );
  return [notice(`${name} ${version} (${license})`, text), ...parts];
}

function standardText(licence, holders) {
  return `${holders}\n\n${readFileSync(join(import.meta.dirname, 'licences', `${licence}.txt`), 'utf8')}`;
}

function notice(heading, text) {
  return `== ${heading}\n\n${text.replaceAll('\r\n', '\n').trim()}\n`;
}
