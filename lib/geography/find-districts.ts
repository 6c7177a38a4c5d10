import { normalizePersian, toAsciiDigits } from "@/lib/iran";
import type { DistrictOption } from "./places";

/** People write «سعادت‌آباد», «سعادت آباد» and «سعادتاباد» for one place. */
const fold = (name: string) =>
  toAsciiDigits(normalizePersian(name))
    .toLowerCase()
    .replace(/آ/g, "ا")
    .replace(/[^\p{L}\d]/gu, "");

const SHORTEST_PART = 3;

/** The districts that a typed number, name or neighbourhood means. Some neighbourhoods lie in two. */
export function findDistricts(districts: DistrictOption[], typed: string): DistrictOption[] {
  const wanted = fold(typed);
  // Most searches come from a link or the list, and folding every neighbourhood's name is slow.
  const named = districts.filter(({ number, name }) => [String(number), name.fa, name.en].includes(typed));
  if (named.length > 0) return named;
  const exact = districts.filter(({ number, name, neighbourhoods }) =>
    [String(number), name.fa, name.en, ...neighbourhoods].map(fold).includes(wanted),
  );
  if (exact.length > 0 || wanted.length < SHORTEST_PART) return exact;
  return districts.filter(({ neighbourhoods }) =>
    neighbourhoods.some((neighbourhood) => fold(neighbourhood).includes(wanted)),
  );
}
