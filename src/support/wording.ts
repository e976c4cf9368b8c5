const LONGEST_QUOTATION = 60;
const LONGEST_LIST = 8;

/** The user's text for a message: in quotes, on one line, and short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text);
}

export function quotedList(texts: readonly string[]): string {
  return texts.slice(0, LONGEST_LIST).map(quoted).join(', ') + (texts.length > LONGEST_LIST ? ', …' : '');
}

/** `1 cell`, `1,200 cells`. */
export function counted(count: number, noun: string): string {
  // By hand, because the first use of a locale takes longer than most commands do.
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
