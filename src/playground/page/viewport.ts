import { Camera, type Point, type Size } from './camera.js';
import { button, byId, element } from './dom.js';

const ZOOM_STEP = 1.25;
const WHEEL_PIXELS_PER_STEP = 120;
const PAN_PIXELS = 60;
const PAN_KEYS = new Map<string, Point>([
  ['ArrowLeft', { x: PAN_PIXELS, y: 0 }],
  ['ArrowRight', { x: -PAN_PIXELS, y: 0 }],
  ['ArrowUp', { x: 0, y: PAN_PIXELS }],
  ['ArrowDown', { x: 0, y: -PAN_PIXELS }],
]);

/** A part to frame, and the spot in it to close in on if even that part is too large to read. */
interface Home {
  readonly part: string;
  readonly spot: string;
}

/** A picture from Graphviz that can be panned and zoomed, or a message in its place. */
export class Viewport {
  private readonly host: HTMLElement;
  private readonly canvas = element('div', 'canvas');
  private readonly camera = new Camera();
  private picture?: { readonly source: string; readonly svg: SVGSVGElement; readonly whole: Point & Size };
  /** The part that the camera frames when it is left to itself. By default, the whole. */
  private subject?: string;
  private readonly margin: number;
  private readonly home?: Home;

  /**
   * `margin` is room to keep free at the sides, in points, beyond the picture's own. A picture that is too large to
   * read as a whole opens at `home`.
   */
  constructor(id: string, { margin = 0, home }: { margin?: number; home?: Home } = {}) {
    this.margin = margin;
    this.home = home;
    this.host = byId(id);
    this.host.append(this.canvas, this.zoomButtons());
    new ResizeObserver(() => this.adjust()).observe(this.canvas);
    this.host.addEventListener('keydown', (event) => this.onKey(event));
    this.listenToPointer();
  }

  /** The SVG text on show. */
  get source(): string | undefined {
    return this.picture?.source;
  }

  /** The same picture again keeps its place. */
  show(source: string): void {
    this.setStale(false);
    if (source === this.source) return;
    const svg = importSvg(source);
    const { width, height } = svg.viewBox.baseVal;
    this.picture = { source, svg, whole: { x: -this.margin, y: 0, width: width + 2 * this.margin, height } };
    this.canvas.replaceChildren(svg);
    this.open();
  }

  showMessage(...content: (Node | string)[]): void {
    this.setStale(false);
    this.picture = undefined;
    this.canvas.replaceChildren(element('p', 'message', ...content));
  }

  /** Dims a picture that its text no longer describes. */
  setStale(isStale: boolean): void {
    this.host.classList.toggle('stale', isStale);
  }

  /** The node or edge that has this id in DOT. */
  part(id: string): SVGGElement | null {
    return this.canvas.querySelector(`[data-id="${id}"]`);
  }

  /** Gives the class to exactly these parts. */
  light(className: string, ids: readonly string[]): void {
    for (const part of this.canvas.querySelectorAll(`.${className}`)) part.classList.remove(className);
    for (const id of ids) this.part(id)?.classList.add(className);
  }

  setSubject(id?: string): void {
    if (id === this.subject) return;
    this.subject = id;
    if (this.camera.mode !== 'manual') this.open();
  }

  /** Keeps a part in view. With none, the camera draws back again if it had come close by itself. */
  follow(id?: string): void {
    if (id === undefined) return this.camera.mode === 'following' ? this.open() : undefined;
    this.adjust();
    this.bringIntoView(id);
  }

  private bringIntoView(id: string): void {
    const box = this.part(id)?.getBoundingClientRect();
    if (!box?.width) return;
    const offset = this.offsetOf(box.x + box.width / 2, box.y + box.height / 2);
    this.camera.follow(offset, this.canvas.getBoundingClientRect());
    this.draw();
  }

  private open(): void {
    this.fit(this.subject);
    if (!this.home) return;
    if (!this.camera.isLegible) this.fit(this.home.part);
    this.bringIntoView(this.home.spot);
  }

  /** To the size that the frame has now. It has none while its tab is hidden. */
  private adjust(): void {
    if (this.camera.mode === 'fitted') this.open();
    else if (this.camera.mode === 'whole') this.showWhole();
    else this.draw();
  }

  private showWhole(): void {
    this.fit();
    this.camera.mode = 'whole';
  }

  /** Frames one part, or the whole. */
  private fit(id?: string): void {
    if (!this.picture) return;
    const part = id === undefined ? null : this.part(id);
    const textPixels = parseFloat(getComputedStyle(this.canvas).fontSize);
    this.camera.fit(
      part ? regionOf(part) : this.picture.whole,
      this.canvas.getBoundingClientRect(),
      textPixels,
    );
    this.draw();
  }

  private zoom(steps: number, offset?: Point): void {
    this.camera.magnify(ZOOM_STEP ** steps, offset);
    this.draw();
  }

  private pan(by: Point): void {
    this.camera.pan(by);
    this.draw();
  }

  private draw(): void {
    const frame = this.canvas.getBoundingClientRect();
    if (!this.picture || frame.width === 0 || frame.height === 0) return;
    if (this.camera.mode !== 'manual') this.camera.keepWithin(this.picture.whole, frame);
    this.picture.svg.setAttribute('viewBox', this.camera.viewBox(frame));
  }

  private offsetOf(clientX: number, clientY: number): Point {
    const { x, y, width, height } = this.canvas.getBoundingClientRect();
    return { x: clientX - x - width / 2, y: clientY - y - height / 2 };
  }

  private zoomButtons(): HTMLElement {
    const labelled = (text: string, label: string, key: string, action: () => void): HTMLElement =>
      // The picture itself takes the keys, so these need not lengthen the way by Tab.
      Object.assign(button('', action, text), { ariaLabel: label, title: `${label} (${key})`, tabIndex: -1 });
    return element(
      'div',
      'zoom joined',
      labelled('−', 'Zoom out', '-', () => this.zoom(-1)),
      labelled('+', 'Zoom in', '+', () => this.zoom(1)),
      labelled('Fit', 'Fit the picture', '0', () => this.showWhole()),
    );
  }

  private onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (shiftKey && PAN_KEYS.has(key)) this.pan(PAN_KEYS.get(key)!);
    else if (key === '+' || key === '=') this.zoom(1);
    else if (key === '-') this.zoom(-1);
    else if (key === '0') this.showWhole();
    else return;
    event.preventDefault();
  }

  private listenToPointer(): void {
    const { canvas } = this;
    let held: Point | undefined;
    canvas.addEventListener('pointerdown', ({ button, isPrimary, pointerId, clientX, clientY }) => {
      if (!this.picture || button !== 0 || !isPrimary) return;
      canvas.setPointerCapture(pointerId);
      held = { x: clientX, y: clientY };
    });
    canvas.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
      if (!held || !canvas.hasPointerCapture(pointerId)) return;
      this.pan({ x: clientX - held.x, y: clientY - held.y });
      held = { x: clientX, y: clientY };
    });
    const onWheel = (event: WheelEvent): void => {
      if (!this.picture) return;
      event.preventDefault();
      const steps = Math.max(-1, Math.min(-event.deltaY / WHEEL_PIXELS_PER_STEP, 1));
      this.zoom(steps, this.offsetOf(event.clientX, event.clientY));
    };
    canvas.addEventListener('wheel', onWheel, { passive: false });
  }
}

/** Graphviz draws everything in one group, which it shifts into the picture. */
function regionOf(part: SVGGElement): Point & Size {
  const { x, y, width, height } = part.getBBox();
  const shift = part.ownerSVGElement!.querySelector('g')!.transform.baseVal.consolidate()!.matrix;
  return { x: x + shift.e, y: y + shift.f, width, height };
}

function importSvg(source: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(source, 'image/svg+xml').querySelector('svg')!;
  // Titles would show as tooltips, and the ids of one picture would clash with those of the next.
  for (const title of svg.querySelectorAll('title')) title.remove();
  for (const part of svg.querySelectorAll('[id]')) {
    part.setAttribute('data-id', part.id);
    part.removeAttribute('id');
  }
  return document.adoptNode(svg);
}
