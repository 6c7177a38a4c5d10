/** Rials by kind of figure and by whom or what they concern. Each side of the comparison fills one of these. */
export type Figures = Map<Figure, Map<string, bigint>>;

export const FIGURES = [
  "taken by card",
  "taken in instalments",
  "card fees",
  "refunded by card",
  "refunded in instalments",
  "refunded by hand",
  "transferred by Jibit",
  "transfer fees",
  "transferred by bank file",
  "held",
] as const;

export type Figure = (typeof FIGURES)[number];

export function add(figures: Figures, figure: Figure, subject: string, rials: bigint | number): void {
  const amounts = figures.get(figure) ?? new Map<string, bigint>();
  figures.set(figure, amounts.set(subject, (amounts.get(subject) ?? 0n) + BigInt(rials)));
}
