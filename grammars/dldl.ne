# The grammar of .dldl files. `npm run grammar` compiles it to src/syntax/grammar.generated.ts.
#
# It is unambiguous and recurses on the left only, so parsing takes linear time. No rule is empty, which the
# look-ahead in src/syntax/earley.ts relies on. The lexer gives every sign in one spelling.

@preprocessor typescript
@{%
import { addPrefix, append, applyPrefixes, comparison, listed, operation, power, use } from './build-tree.js';
import { lexer } from './lexer.js';
%}
@lexer lexer

file ->
    %eof                                        {% () => [] %}
  | declarations %eof                           {% (d) => listed(d[0]) %}

loneTerm -> term %eof                           {% id %}

# Declarations. The lexer takes `import`, `relation`, `rules`, `stages`, `local`, `in`, `count` and `mod` for keywords
# only where no name can stand.

declarations ->
    declaration
  | declarations declaration

declaration ->
    %importing %name                            {% (d) => ({ kind: 'import', keyword: d[0], target: d[1], isQuoted: false }) %}
  | %importing %path                            {% (d) => ({ kind: 'import', keyword: d[0], target: d[1], isQuoted: true }) %}
  | "input" inputs                              {% (d) => ({ kind: 'input', keyword: d[0], inputs: d[1] }) %}
  | "relation" inputs                           {% (d) => ({ kind: 'relation', relations: d[1] }) %}
  | "labels" %name "{" names "}"                {% (d) => ({ kind: 'labels', name: d[1], members: d[3] }) %}
  | "register" names                            {% (d) => ({ kind: 'register', names: d[1] }) %}
  | "action" names                              {% (d) => ({ kind: 'action', names: d[1] }) %}
  | "prop" names                                {% (d) => ({ kind: 'prop', names: d[1] }) %}
  | "prop" heading "{" query                    {% (d) => ({ kind: 'query', ...d[1], body: d[3] }) %}
  | "module" heading "{" moduleBody             {% (d) => ({ kind: 'module', ...d[1], rules: d[3] }) %}
  | "rules" heading "{" moduleBody              {% (d) => ({ kind: 'rules', ...d[1], rules: d[3] }) %}
  | "stages" heading "{" moduleBody             {% (d) => ({ kind: 'stages', ...d[1], rules: d[3] }) %}
  | "def" heading ":=" term                     {% (d) => ({ kind: 'def', ...d[1], body: d[3] }) %}

inputs ->
    input
  | inputs "," input                            {% (d) => append(d[0], d[2]) %}

input -> %name "/" %number                      {% (d) => ({ name: d[0], arity: d[2] }) %}

names ->
    %name
  | names "," %name                             {% (d) => append(d[0], d[2]) %}

heading ->
    %name                                       {% (d) => ({ name: d[0], parameters: [] }) %}
  | %name "(" parameters ")"                    {% (d) => ({ name: d[0], parameters: d[2] }) %}

parameters ->
    %name                                       {% (d) => [{ name: d[0] }] %}
  | parameters "," %name                        {% (d) => append(d[0], { name: d[2], separator: ',' }) %}
  | parameters ";" %name                        {% (d) => append(d[0], { name: d[2], separator: ';' }) %}

query ->
    "}"                                         {% () => [] %}
  | body "}"                                    {% (d) => listed(d[0]) %}
  | body "." "}"                                {% (d) => listed(d[0]) %}

moduleBody ->
    "}"                                         {% () => [] %}
  | ruleList "}"                                {% (d) => listed(d[0]) %}
  | ruleList "." "}"                            {% (d) => listed(d[0]) %}

ruleList ->
    rule
  | ruleList "." rule

rule ->
    atom "<-"                                   {% (d) => ({ head: d[0], body: [] }) %}
  | atom "<-" body                              {% (d) => ({ head: d[0], body: listed(d[2]) }) %}

body ->
    literal
  | body "," literal

literal ->
    atom                                        {% id %}
  | %name equality %name                        {% (d) => ({ kind: 'equality', sign: d[1], variables: [d[0], d[2]] }) %}
  | negation atom                               {% (d) => ({ kind: 'not', keyword: d[0], body: [d[1]], hasBraces: false }) %}
  | negation "{" body "}"                       {% (d) => ({ kind: 'not', keyword: d[0], body: listed(d[2]), hasBraces: true }) %}
  | tally order tally                           {% (d) => ({ kind: 'sizes', sign: d[1], sides: [d[0], d[2]] }) %}
  | tally order %number                         {% (d) => ({ kind: 'sizes', sign: d[1], sides: [d[0], d[2]] }) %}
  | %number order tally                         {% (d) => ({ kind: 'sizes', sign: d[1], sides: [d[0], d[2]] }) %}
  | tally "mod" %number order %number           {% (d) => ({ kind: 'sizes', sign: d[3], sides: [d[0], d[4]], modulus: d[2] }) %}

tally -> "count" "{" %name ":" body "}"         {% (d) => ({ variable: d[2], body: listed(d[4]) }) %}

negation -> "not" {% id %} | "~" {% id %}
equality -> "=" {% id %} | "!=" {% id %}
order -> equality {% id %} | "<" {% id %} | "<=" {% id %} | ">" {% id %} | ">=" {% id %}

atom ->
    %name "(" names ")"                         {% (d) => ({ kind: 'atom', relation: d[0], variables: d[2] }) %}
  | %name "(" ")"                               {% (d) => ({ kind: 'atom', relation: d[0], variables: [] }) %}

# Terms, from loosest to tightest

term ->
    sequence                                    {% id %}
  | term "or" sequence                          {% (d) => operation('or', d[1], d[0], d[2]) %}

sequence ->
    conjunction                                 {% id %}
  | sequence ";" conjunction                    {% (d) => operation('seq', d[1], d[0], d[2]) %}

conjunction ->
    history                                     {% id %}
  | conjunction "and" history                   {% (d) => operation('and', d[1], d[0], d[2]) %}

history ->
    prefixed                                    {% id %}
  | prefixed "since" prefixed                   {% (d) => operation('since', d[1], d[0], d[2]) %}

prefixed ->
    postfixed                                   {% id %}
  | prefixes postfixed                          {% (d) => applyPrefixes(d[0], d[1]) %}

prefixes ->
    prefix                                      {% (d) => addPrefix(null, d[0]) %}
  | prefixes prefix                             {% (d) => addPrefix(d[0], d[1]) %}

prefix ->
    "~"                                         {% (d) => operation('not', d[0]) %}
  | "not"                                       {% (d) => operation('not', d[0]) %}
  | "↶"                                         {% (d) => operation('antiImage', d[0]) %}
  | "|" term ">"                                {% (d) => operation('diamond', d[0], d[1]) %}
  | "|" term "]"                                {% (d) => operation('box', d[0], d[1]) %}
  | "<" term "|"                                {% (d) => operation('backDiamond', d[0], d[1]) %}
  | "[" term "|"                                {% (d) => operation('backBox', d[0], d[1]) %}

postfixed ->
    primary                                     {% id %}
  | postfixed "^"                               {% (d) => operation('iterate', d[1], d[0]) %}
  | postfixed "^-"                              {% (d) => operation('converse', d[1], d[0]) %}
  | postfixed "^" %number                       {% (d) => power(d[0], d[2]) %}
  | postfixed "?"                               {% (d) => operation('test', d[1], d[0]) %}

primary ->
    "(" term ")"                                {% (d) => d[1] %}
  | use                                         {% id %}
  | "eps" use                                   {% (d) => d[1] %}
  | "eps" "(" term ")"                          {% (d) => d[2] %}
  | comparison                                  {% id %}
  | "sel" "[" comparison "]" "(" term ")"       {% (d) => operation('select', d[0], d[2], d[5]) %}
  | "if" term "then" term "end"                 {% (d) => operation('if', d[0], d[1], d[3]) %}
  | "if" term "then" term "else" term "end"     {% (d) => operation('ifElse', d[0], d[1], d[3], d[5]) %}
  | "while" term "do" term "end"                {% (d) => operation('while', d[0], d[1], d[3]) %}
  | "repeat" term "until" term "end"            {% (d) => operation('repeat', d[0], d[1], d[3]) %}
  | "local" locals "in" term "end"              {% (d) => ({ kind: 'local', span: d[0], locals: listed(d[1]), operands: [d[3]] }) %}

locals ->
    localName
  | locals "," localName

localName ->
    %name                                       {% (d) => ({ name: d[0] }) %}
  | input                                       {% id %}

use ->
    %name                                       {% (d) => use(d[0]) %}
  | %name "(" arguments ")"                     {% (d) => use(d[0], listed(d[2])) %}

# `M(A; B)` is read as having one argument, `A ; B`, which is split once M is known to be a module.
arguments ->
    term
  | arguments "," term

comparison ->
    side "=" side                               {% (d) => comparison(d[0], d[1], d[2]) %}
  | side "!=" side                              {% (d) => comparison(d[0], d[1], d[2]) %}

side ->
    %name                                       {% (d) => ({ relation: d[0] }) %}
  | "now" %name                                 {% (d) => ({ relation: d[1], now: d[0] }) %}
