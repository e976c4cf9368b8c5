// Makes the reference in docs/std.md anew from the comments of the standard library.
//   --print   print the page, and leave the file as it is
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';

const MARKER = '<!-- The rest is made from the comments of std.dldl, by scripts/std-manual.js. -->';

function section(text) {
  const [, title, comment] = /^(.*)\n((?:#.*\n)*)/.exec(text);
  const entries = text.matchAll(/^(?:# (.*)\n)?(?:module|prop|rules|def) (\w+(?:\(.*?\))?)/gm);
  const rows = [...entries].map(([, description, heading]) => {
    if (!description) throw new Error(`${heading} has no comment`);
    return `| \`${heading}\` | ${description} |\n`;
  });
  return `\n## ${title}\n\n${comment.replace(/^# /gm, '')}\n| Name | What it does |\n| --- | --- |\n${rows.join('')}`;
}

const [introduction] = readFileSync('docs/std.md', 'utf8').split(MARKER);
const [, ...sections] = readFileSync('src/core/std.dldl', 'utf8').split(/^## /m);
const page = `${introduction}${MARKER}\n${sections.map(section).join('')}`;
if (process.argv.includes('--print')) process.stdout.write(page);
else writeFileSync('docs/std.md', page);
