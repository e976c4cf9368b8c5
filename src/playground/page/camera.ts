export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Graphviz's labels are this many points high. */
const LABEL_POINTS = 13;
/** Zooms are the size of those labels against that of the page's own text. */
const MIN_ZOOM = 0.02;
const MAX_ZOOM = 8;
const MAX_FITTED_ZOOM = 1.3;
/** If a whole picture is smaller than this, it cannot be read, and a run is followed from close by. */
const MIN_LEGIBLE_ZOOM = 0.6;
const CLOSE_UP_ZOOM = 0.9;
/** What is followed is kept within this part of the frame, so that its neighbours can be seen too. */
const INNER_FRAME = 0.7;

/** Which part of a picture is in the frame. Offsets are in pixels from the middle of the frame. */
export class Camera {
  /** Left to itself it is `fitted` to a region or `following` a run. The user chooses `whole` or `manual`. */
  mode: 'fitted' | 'following' | 'whole' | 'manual' = 'fitted';
  private centre: Point = { x: 0, y: 0 };
  private zoom = 1;
  private textPixels = LABEL_POINTS;

  get isLegible(): boolean {
    return this.zoom >= MIN_LEGIBLE_ZOOM;
  }

  viewBox(frame: Size): string {
    const [width, height] = [frame.width / this.scale, frame.height / this.scale];
    return `${this.centre.x - width / 2} ${this.centre.y - height / 2} ${width} ${height}`;
  }

  fit({ x, y, width, height }: Point & Size, frame: Size, textPixels: number): void {
    const scale = Math.min(frame.width / width, frame.height / height);
    this.mode = 'fitted';
    this.textPixels = textPixels;
    this.centre = { x: x + width / 2, y: y + height / 2 };
    this.zoom = Math.min((scale * LABEL_POINTS) / textPixels, MAX_FITTED_ZOOM);
  }

  /** Moves the picture by so many pixels. */
  pan({ x, y }: Point): void {
    this.mode = 'manual';
    this.centre = this.pointAt({ x: -x, y: -y });
  }

  /** What is at `offset` stays there. */
  magnify(factor: number, offset: Point = { x: 0, y: 0 }): void {
    this.centre = this.pointAt(offset);
    this.zoom = Math.min(Math.max(this.zoom * factor, Math.min(MIN_ZOOM, this.zoom)), MAX_ZOOM);
    this.pan(offset);
  }

  /** Brings what is at `offset` into view, at a size that can be read. */
  follow(offset: Point, frame: Size): void {
    const comesCloser = this.mode === 'fitted' && !this.isLegible;
    const reach = (this.mode === 'following' ? INNER_FRAME : 1) / 2;
    const isOutside = Math.abs(offset.x) > reach * frame.width || Math.abs(offset.y) > reach * frame.height;
    if (comesCloser || isOutside) this.centre = this.pointAt(offset);
    if (comesCloser) [this.mode, this.zoom] = ['following', CLOSE_UP_ZOOM];
  }

  /** Wastes no room beyond the edges of a picture that the frame cannot hold. */
  keepWithin({ x, y, width, height }: Point & Size, frame: Size): void {
    const kept = (at: number, length: number, pixels: number): number => {
      const half = Math.min(pixels / this.scale, length) / 2;
      return Math.max(half, Math.min(at, length - half));
    };
    this.centre = {
      x: x + kept(this.centre.x - x, width, frame.width),
      y: y + kept(this.centre.y - y, height, frame.height),
    };
  }

  private pointAt({ x, y }: Point): Point {
    return { x: this.centre.x + x / this.scale, y: this.centre.y + y / this.scale };
  }

  /** Pixels to a point. */
  private get scale(): number {
    return (this.zoom * this.textPixels) / LABEL_POINTS;
  }
}
