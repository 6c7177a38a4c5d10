import { jalaliDate } from "@/lib/platform/fields";
import type { Query } from "./pages";

/** The Jalali days typed into ?from and ?to. One that cannot be read is left out, and marked. */
export function typedDays(query: Query) {
  const typedAt = (end: "from" | "to") => [query[end] ?? ""].flat().join().trim();
  const typed = { from: typedAt("from"), to: typedAt("to") };
  const days = { from: jalaliDate.safeParse(typed.from).data, to: jalaliDate.safeParse(typed.to).data };
  return { typed, days, unreadable: (["from", "to"] as const).filter((end) => typed[end] && !days[end]) };
}

export type TypedDays = ReturnType<typeof typedDays>;
