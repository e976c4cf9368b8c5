/** `1 state`, `1,200 states`. */
export function counted(count: number, noun: string): string {
  // By hand, because the first use of a locale takes longer than most commands do.
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
