import type * as all from "./schemas";

export type Schemas = typeof all;
export type SchemaName = keyof Schemas;

let loaded: Schemas | undefined;

export const loadedSchemas = (): Schemas | undefined => loaded;

/** Zod is a third of a portal's script, and most visits fill in no form. After a failure it can be called again. */
export async function loadSchemas(): Promise<Schemas> {
  loaded ??= await import("./schemas");
  return loaded;
}
