import { normalizePersian } from "./name";

const WORD = /[\p{L}\p{M}\u200c]+/gu;
const PERSIAN = /\p{Script_Extensions=Arabic}/u;
const QUOTED = /«[^«»]*»|“[^“”]*”|"[^"]*"|\([^()]*\)/g;

const words = (list: string) => new Set(list.split(" "));
/** The words that hold a sentence together, which the names of drugs and readings never are. */
const PERSIAN_GRAMMAR = words(
  "و در به از با را که تا هم یا هر بعد قبل روزی شد نشد شده شود بود نبود است نیست داده دادم ندادم کرد کردم نکرد خورد نخورد دارد ندارد داشت",
);
const ENGLISH_GRAMMAR = words("the a an and or of to at in on for with is was not has had she he her his gave given");

/**
 * The direction of the language that a text is written in. A browser goes by the first letter, and so lays out a Persian
 * note that opens with a drug's name backwards. Quoted words do not count, unless there are no others.
 */
export function directionOf(text: string): "rtl" | "ltr" {
  const all = text.replace(QUOTED, " ").match(WORD) ?? text.match(WORD) ?? [];
  if (all.length === 0) return PERSIAN.test(text) ? "rtl" : "ltr";

  const persian = all.filter((word) => PERSIAN.test(word)).map(normalizePersian);
  const others = all.filter((word) => !PERSIAN.test(word));
  const lead =
    persian.filter((word) => PERSIAN_GRAMMAR.has(word)).length -
    others.filter((word) => ENGLISH_GRAMMAR.has(word.toLowerCase()) && word !== "A").length;
  // A Persian sentence ends in its verb, however many drugs it names first.
  const tieBreak = persian.length >= others.length || PERSIAN.test(all.at(-1) ?? "");
  return (lead === 0 ? tieBreak : lead > 0) && persian.length > 0 ? "rtl" : "ltr";
}
