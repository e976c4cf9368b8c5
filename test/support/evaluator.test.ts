import { describe, expect, test } from '@jest/globals';
import { loadProgram } from '../../src/core/load.js';
import { ABSTRACT, CONCRETE, loadCases } from './cases.js';
import { evaluateOnStructure, pairsOnPath, pairsOnTree, walksOnSystem } from './evaluator.js';
import { someOf } from './rounds.js';

const abstract = (term) => loadProgram(ABSTRACT, { term }).program;
const concrete = (term) => loadProgram(CONCRETE, { term }).program;

describe('the plain evaluator', () => {
  test('gives the pairs of every path case', () => {
    for (const { term, paths, pairs } of someOf(loadCases('paths'))) {
      const program = abstract(term);
      expect([term, paths.map((path) => pairsOnPath(program, path))]).toEqual([term, pairs]);
    }
  });

  test('contradicts no run case, and decides nearly all', () => {
    const found = someOf(loadCases('run')).flatMap(({ term, structures, verdicts }) => {
      const program = concrete(term);
      return structures.map((structure, index) => ({
        term,
        expected: verdicts[index],
        verdict: evaluateOnStructure(program, structure, { depth: 10, maxNodes: 1000 }).verdict,
      }));
    });
    const decided = found.filter(({ verdict }) => verdict !== 'unknown');
    expect(decided.filter(({ verdict, expected }) => verdict !== expected)).toEqual([]);
    expect(decided.length / found.length).toBeGreaterThan(0.9);
  });

  test('says when the cut may have mattered', () => {
    const structure = { domain: 2, relations: { E: [], U: [] } };
    const evaluate = (term, depth) => evaluateOnStructure(concrete(term), structure, { depth });
    expect(evaluate('Guess(X)^3', 3).certificates).toHaveLength(8);
    expect(evaluate('Guess(X)^3', 2).verdict).toBe('unknown');
    expect(evaluate('~(Guess(X)^3)', 2).verdict).toBe('unknown');
    expect(evaluate('Guess(X) ; Edge(X; X)', 1).verdict).toBe('reject');
  });

  test('tells branching from choice on trees', () => {
    const tree = { children: [{ via: ['a'], props: ['p'] }, { via: ['a'] }, { via: ['b'] }] };
    expect(pairsOnTree(abstract('|a> p ; |a> ~p'), tree)).toEqual([[0, 0]]);
    expect(pairsOnTree(abstract('b or a'), tree)).toEqual([[0, 3]]);
    const system = [
      {
        steps: [
          { via: ['a'], to: 0 },
          { via: ['b'], to: 0 },
        ],
      },
    ];
    expect(walksOnSystem(abstract('a ; b'), system, { depth: 3 })).toEqual({
      walks: [[0, 1]],
      complete: true,
    });
    expect(walksOnSystem(abstract('a^'), system, { depth: 3 })).toEqual({ walks: [], complete: false });
  });
});
