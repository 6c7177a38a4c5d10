import { toNestErrors } from "@hookform/resolvers";
import { useState } from "react";
import type { FieldError, FieldValues, Resolver } from "react-hook-form";
import type * as z from "zod";
import { loadedSchemas, loadSchemas, type SchemaName } from "./load-schemas";
import type { Refusal } from "./use-run";

const PATIENCE_MS = 10_000;
/** A script on a network that leads nowhere neither comes nor fails. */
const LOADING_MS = 20_000;

/** A script that cannot be had from a server that answers belongs to an earlier release. */
async function whyNotLoaded(): Promise<Refusal> {
  const answer = await fetch("/api/ready", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  return { code: answer?.ok ? "app_updated" : "offline" };
}

/** Each field's first complaint. */
function errorsIn({ issues }: z.ZodError): Record<string, FieldError> {
  const errors: Record<string, FieldError> = {};
  for (const { path, code, message } of issues) errors[path.join(".")] ??= { type: code, message };
  return errors;
}

/** Checks a form, and leaves its values as they were typed. Nothing passes while a named schema cannot be loaded. */
export function useChecks<Input extends FieldValues>(schema: z.ZodType | SchemaName) {
  const [isLoading, setLoading] = useState(false);
  const [failure, setFailure] = useState<Refusal | null>(null);

  async function load() {
    setLoading(true);
    const outcome = await Promise.race([
      loadSchemas().then(() => null, whyNotLoaded),
      new Promise<Refusal>((resolve) => setTimeout(resolve, LOADING_MS, { code: "offline" })),
    ]);
    setFailure(outcome);
    setLoading(false);
    return loadedSchemas();
  }

  const resolver: Resolver<Input> = async (values, _, options) => {
    const refuse = (errors: Record<string, FieldError>) => ({ values: {}, errors: toNestErrors(errors, options) });
    const checker = typeof schema === "string" ? (loadedSchemas() ?? (await load()))?.[schema] : schema;
    if (!checker) return refuse({ schema: { type: "not_loaded" } });
    setFailure(null);
    const { error } = await checker.safeParseAsync(values);
    return error ? refuse(errorsIn(error)) : { values: { ...values }, errors: {} };
  };

  /** Fetches it while the form is being filled in. A failure is told of only if it is still failing on sending. */
  function prepare() {
    if (typeof schema === "string") loadSchemas().catch(() => {});
  }

  return { resolver, prepare, isLoading, failure };
}
