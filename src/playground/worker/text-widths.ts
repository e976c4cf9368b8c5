/** What matters here of Graphviz's JSON: its drawing operations, at any depth. */
interface TextOperation {
  readonly op?: string;
  readonly text: string;
  readonly width: number;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/**
 * Gives each text of the SVG the width that the layout allowed for it. Graphviz has no fonts here and goes by a table,
 * while a browser draws with whatever font it has. All text of a picture has one font and size.
 */
export function withTextWidths(svg: string, layoutJson: string): string {
  const widths = new Map<string, number>();
  JSON.parse(layoutJson, (_, value: TextOperation | null) => {
    if (value?.op === 'T') widths.set(plain(value.text), value.width);
    return value;
  });
  return svg.replace(/<text ([^>]*)>([^<]*)/g, (whole, attributes: string, content: string) => {
    const width = widths.get(plain(content));
    return width
      ? `<text ${attributes} textLength="${width}" lengthAdjust="spacingAndGlyphs">${content}`
      : whole;
  });
}

/** The two formats escape differently, and SVG has hard spaces for repeated ones. */
function plain(text: string): string {
  return text
    .replace(/&(?:#(\d+)|(\w+));/g, (whole, code?: string, name?: string) =>
      code ? String.fromCharCode(Number(code)) : Object.hasOwn(ENTITIES, name!) ? ENTITIES[name!] : whole,
    )
    .replace(/\\+/g, '\\')
    .replaceAll('\xa0', ' ');
}
