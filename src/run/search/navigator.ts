import type { ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Successors } from '../choice/successors.js';
import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';

/** A node of the computation tree, by the step into it. */
export interface TreeNode {
  readonly parent: TreeNode | null;
  readonly depth: number;
  /** Null at the node where the navigator began. */
  readonly site: Site | null;
  readonly values: readonly number[];
}

/** Moves the machine to any node below the one where it began, by way of their common ancestor. */
export class Navigator {
  readonly top: TreeNode = { parent: null, depth: 0, site: null, values: [] };
  /** The nodes from the top to the current one, each with the trail's mark there. */
  private readonly path: TreeNode[] = [this.top];
  private readonly marks: number[];

  constructor(
    private readonly chooser: Chooser,
    readonly live: Live,
  ) {
    this.marks = [chooser.machine.trail.mark()];
  }

  get current(): TreeNode {
    return this.path[this.path.length - 1];
  }

  /** Is it the current node, or above it? */
  isOnPath(node: TreeNode): boolean {
    return this.path[node.depth] === node;
  }

  goTo(node: TreeNode): void {
    const { machine } = this.chooser;
    const below: TreeNode[] = [];
    for (; !this.isOnPath(node); node = node.parent!) below.push(node);
    machine.budget.tick(below.length);
    this.path.length = this.marks.length = node.depth + 1;
    machine.trail.undoTo(this.marks[node.depth]);
    for (const next of below.reverse()) {
      machine.stepTo(next.site!, next.values, this.live);
      this.path.push(next);
      this.marks.push(machine.trail.mark());
    }
  }

  /** The children of the current node that forward `sites` lead to. `visit` is called at each. */
  children(sites: readonly Site[], style: ChoiceStyle, visit?: (child: TreeNode) => void): TreeNode[] {
    const parent = this.current;
    const successors = new Successors(this.chooser, sites, { ...style, live: this.live, listsAll: true });
    const children: TreeNode[] = [];
    while (successors.next()) {
      const { site } = successors;
      children.push({ parent, depth: parent.depth + 1, site, values: this.chooser.machine.written(site) });
      visit?.(children[children.length - 1]);
    }
    return children;
  }
}
