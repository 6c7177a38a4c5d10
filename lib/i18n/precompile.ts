import compile from "@eloqnt/icu-minify/compile";

type Tree = { [key: string]: string | Tree };

/** The same messages, parsed ahead, for the formatter that next.config.ts picks so that phones download no parser. */
export function precompile<Messages extends Tree>(messages: Messages): Messages {
  const entries = Object.entries(messages).map(([key, value]) => [
    key,
    // Cloned because React sends the browser no object that lacks a prototype.
    typeof value === "string" ? structuredClone(compile(value)) : precompile(value),
  ]);
  return Object.fromEntries(entries);
}
