import { type SQL, sql } from "drizzle-orm";

/** Each letter, and those that look or sound like it. A name that is heard over the telephone can be spelled with any. */
const ALIKE = { ا: "آأإٱ", ی: "يىئ", ک: "ك", ه: "ةۀح", و: "ؤ", ت: "ط", س: "صث", ز: "ذضظ", ق: "غ" };
const IGNORED = " -.ء\u200c\u200d\u200e\u200f\u0640\u064b\u064c\u064d\u064e\u064f\u0650\u0651\u0652\u0654";

const from = Object.values(ALIKE).join("") + IGNORED;
const to = Object.entries(ALIKE)
  .map(([letter, others]) => letter.repeat(others.length))
  .join("");

/** One spelling for all of a name's, without its spaces. Stored columns are made with it, so a change needs a migration. */
export const folded = (name: SQL) => sql`translate(lower(${name}), ${sql.raw(`'${from}', '${to}'`)})`;

export const FOLDED_FULL_NAME = folded(sql.raw("first_name || last_name"));
