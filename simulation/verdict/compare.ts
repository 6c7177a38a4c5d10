import { sumOf } from "@/lib/money";
import { FIGURES, type Figures } from "./figures";

const totalOf = (amounts = new Map<string, bigint>()) => sumOf([...amounts.values()], (rials) => rials);

/** Each payment, nurse, transfer and account on its own, so that two mistakes cannot cancel out. */
export function compare(outside: Figures, ledger: Figures) {
  const differences = FIGURES.flatMap((figure) => {
    const [theirs, ours] = [outside.get(figure), ledger.get(figure)];
    return [...new Set([...(theirs?.keys() ?? []), ...(ours?.keys() ?? [])])].flatMap((subject) => {
      const [real, booked] = [theirs?.get(subject) ?? 0n, ours?.get(subject) ?? 0n];
      return real === booked ? [] : [`${figure}, ${subject}: ${real} in fact, ${booked} by the ledger`];
    });
  });
  const totals = FIGURES.map((figure) => ({
    figure,
    outsideIrr: totalOf(outside.get(figure)),
    ledgerIrr: totalOf(ledger.get(figure)),
  }));
  return { differences, totals };
}
