#!/bin/sh
# Installs the last commit in two new projects, from a packed tarball and from a git URL. In each, it checks the
# size and the licence notices, runs and draws with no Graphviz on the PATH, and compiles a TypeScript user of the
# library. It needs the npm registry.
set -eu
root=$(pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/bin"
ln -s "$(node -p process.execPath)" "$work/bin/node"

try_from() {
  echo "== $1"
  cd "$(mktemp -d "$work/project.XXXXXX")"
  echo '{"type": "module", "private": true}' >package.json
  npm install --no-audit --no-fund --loglevel=error "$1"
  node "$root/scripts/check-installed.js" .
  samples=node_modules/detldl/samples
  PATH="$work/bin" node_modules/.bin/detldl run $samples/even.dldl $samples/structures/even-accept.json
  PATH="$work/bin" node_modules/.bin/detldl run $samples/connectivity.dldl $samples/structures/roads.csv \
    --set S=Basel --set T=Zürich --json
  PATH="$work/bin" node_modules/.bin/detldl render $samples/even.dldl -o even.svg
  PATH="$work/bin" node_modules/.bin/detldl render $samples/even.dldl -o even.png
  PATH="$work/bin" node_modules/.bin/detldl playground -o page.html
  grep -q GuessNew page.html
  grep -q Guess even.svg
  grep -qa PNG even.png
  node_modules/.bin/detldl --help | grep -q invariance
  cat >user.ts <<'EOF'
import { automatonDot, compile, equiv } from 'detldl';
import { drawImage } from 'detldl/image';

const stage: 'dfa' = compile('a', { stage: 'dfa' }).stage;
// @ts-expect-error: the types are real, and know that there is no such stage
const refused = () => compile('a', { stage: 'nfa' });
const png: Uint8Array = await drawImage(automatonDot(compile('a^')), 'png');
if (equiv('a ; id', 'a').verdict !== 'equal' || png.length === 0) throw new Error('the library is broken');
EOF
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 user.ts
  PATH="$work/bin" node user.js
}

git clone -q "$root" "$work/clone"
(cd "$work/clone" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error && npm pack --silent --pack-destination "$work")
try_from "$work"/detldl-*.tgz
try_from "git+file://$root"
echo "The package works from both."
