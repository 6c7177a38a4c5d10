/** How often each thing happened, by heading and name. */
export type Counts = Record<string, Record<string, number>>;

export function count(counts: Counts, heading: string, name: string, times = 1): void {
  const section = counts[heading] ?? {};
  section[name] = (section[name] ?? 0) + times;
  counts[heading] = section;
}

export const totalOf = (counts: Counts, heading: string) =>
  Object.values(counts[heading] ?? {}).reduce((total, times) => total + times, 0);
