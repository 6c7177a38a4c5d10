import { posix } from "node:path";
import { DOORS, LAYERS, PURE } from "./layers";

const IMPORTED = /(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm;
const DATABASE = /^(drizzle-orm|postgres)(\/|$)/;

const layerOf = (path: string) => path.match(/^(lib\/)?[^/]+/)?.[0] ?? path;

function objectionTo(specifier: string, file: string): string | undefined {
  const own = layerOf(file);
  if (PURE.includes(own) && (specifier.startsWith("node:") || DATABASE.test(specifier)))
    return "this folder does no I/O";

  const path = specifier.startsWith(".")
    ? posix.join(posix.dirname(file), specifier)
    : specifier.match(/^@\/(.*)/)?.[1];
  const target = path && layerOf(path);
  if (DOORS.includes(own) && (target === "db" || DATABASE.test(specifier)))
    return "a door calls lib/, and writes no SQL";
  if (target && LAYERS.indexOf(target) < LAYERS.indexOf(own)) return `${target} is not below ${own}`;
}

/** One line for each import of a file that goes against the layers. */
export function breachesIn(file: string, source: string): string[] {
  if (!LAYERS.includes(layerOf(file))) return [`${file}: give ${layerOf(file)} its place in scripts/layers.ts`];
  return [...source.matchAll(IMPORTED)].flatMap(([, specifier = ""]) => {
    const objection = objectionTo(specifier, file);
    return objection ? `${file} imports ${specifier}: ${objection}` : [];
  });
}
