/** The look that all pictures share. Every distinction is also made by shape or by text, so it survives in grey. */
import type { EdgeAttributesObject, NodeAttributesObject } from 'ts-graphviz';
import type { Move } from '../automata/move.js';

/** Lines of text. Whatever they hold is shown as it is. */
export type Label = readonly string[];

export type NodeStyle = Omit<NodeAttributesObject, 'label'>;
export type EdgeStyle = Omit<EdgeAttributesObject, 'label'>;

export const FONT = 'Helvetica';

export type Colour = `#${string}` | 'transparent';

export const COLOURS = {
  ink: '#1f2937',
  quiet: '#6b7280',
  frame: '#cbd5e1',
  panel: '#f8fafc',
  main: '#dbeafe',
  test: '#ffffff',
  dual: '#ffedd5',
  dualFrame: '#fdba74',
  dualPanel: '#fffbf5',
  back: '#7e22ce',
  mark: '#c2410c',
  marked: '#fde68a',
} as const;

export const STRETCHED: NodeStyle = { shape: 'box', style: 'rounded,filled', margin: '0.12,0.06' };

/** A circle, which stretches if it has more to show than a number. */
export function stateStyle(label: Label, fillcolor: Colour, accepting: boolean): NodeStyle {
  const shape: NodeStyle = label.length > 1 ? STRETCHED : { shape: 'circle', style: 'filled', margin: 0.02 };
  return { ...shape, fillcolor, ...(accepting && { peripheries: 2 }) };
}

export function moveLine({ direction, action }: Move): string {
  return `${direction === 'forward' ? '→' : '←'} ${action ?? 'any'}`;
}

export function moveStyle({ direction }: Move): EdgeStyle {
  return direction === 'back' ? { color: COLOURS.back, fontcolor: COLOURS.back } : {};
}
