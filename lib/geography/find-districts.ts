import { normalizePersian, toAsciiDigits } from "@/lib/iran";
import type { DistrictOption } from "./places";

/** People write «سعادت‌آباد», «سعادت آباد» and «سعادتاباد» for one place, and an Arabic keyboard ends «قیطریه» in «ة». */
const fold = (name: string) =>
  toAsciiDigits(normalizePersian(name))
    .toLowerCase()
    .replace(/[آأإ]/g, "ا")
    .replace(/[ةۀ]/g, "ه")
    .replace(/ئ/g, "ی")
    .replace(/[^\p{L}\d]/gu, "");

const ONES = "یک دو سه چهار پنج شش هفت هشت نه ده یازده دوازده سیزده چهارده پانزده شانزده هفده هجده نوزده بیست".split(
  " ",
);
const NUMBER_WORDS = [...ONES, ...ONES.slice(0, 9).map((word) => `بیستو${word}`)];
/** What people put before a name. After «منطقه» may come its «ی». */
const KIND_OF_PLACE = /^(?:منطقهی?|محلهی?|میدان|خیابان|بلوار|چهارراه|سهراه|پل|حوالی|district)/;

/** The typed text, then the same without its kind of place and with a spelled-out number in digits. */
function readingsOf(typed: string): string[] {
  const whole = fold(typed);
  const rests = [whole.replace(KIND_OF_PLACE, ""), whole.replace(/^منطقه/, "")];
  return [whole, ...rests.map((rest) => (NUMBER_WORDS.includes(rest) ? String(NUMBER_WORDS.indexOf(rest) + 1) : rest))];
}

const SHORTEST_PART = 3;

/** The districts that a typed number, name or neighbourhood means. Some neighbourhoods lie in two. */
export function findDistricts(districts: DistrictOption[], typed: string): DistrictOption[] {
  // Most searches come from a link or the list, and folding every neighbourhood's name is slow.
  const named = districts.filter(({ number, name }) => [String(number), name.fa, name.en].includes(typed));
  if (named.length > 0) return named;

  const readings = readingsOf(typed);
  const isExactly =
    (wanted: string) =>
    ({ number, name, neighbourhoods }: DistrictOption) =>
      [String(number), name.fa, name.en, ...neighbourhoods].map(fold).includes(wanted);
  const isPartly =
    (wanted: string) =>
    ({ neighbourhoods }: DistrictOption) =>
      wanted.length >= SHORTEST_PART && neighbourhoods.some((neighbourhood) => fold(neighbourhood).includes(wanted));
  const test = [...readings.map(isExactly), ...readings.map(isPartly)].find((each) => districts.some(each));
  return test ? districts.filter(test) : [];
}
