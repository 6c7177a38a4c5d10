import { unstable_isUnrecognizedActionError, unstable_rethrow, useRouter } from "next/navigation";
import { useLocale } from "next-intl";
import { useState, useTransition } from "react";
import { sheetsHaveClosed } from "@/components/ui/back-closes";
import { localePath } from "@/lib/i18n/locales";
import type { ErrorCode, ErrorDetails } from "@/lib/platform/errors";

export type Refusal = { code: ErrorCode; details?: ErrorDetails };
export type ActionResult<Data> = { data?: Data; serverError?: Refusal; validationErrors?: unknown };
export type OnDone<Data> = (data: Data) => void;

function causeOf(error: unknown): ErrorCode {
  if (unstable_isUnrecognizedActionError(error)) return "app_updated";
  return error instanceof TypeError ? "offline" : "unexpected";
}

/** Calls a server action, and keeps whether it is busy and why it was refused. One that returns `{ goTo }` moves on to that page. */
export function useRun() {
  const router = useRouter();
  const locale = useLocale();
  const [busy, startTransition] = useTransition();
  const [refusal, setRefusal] = useState<Refusal | null>(null);

  function run<Data>(call: () => Promise<ActionResult<Data>>, onDone?: OnDone<Data>): void {
    setRefusal(null);
    startTransition(async () => {
      const result = await call().catch((error): ActionResult<Data> => {
        unstable_rethrow(error);
        return { serverError: { code: causeOf(error) } };
      });
      if (result.serverError || result.validationErrors)
        return setRefusal(result.serverError ?? { code: "invalid_input" });

      onDone?.(result.data as Data);
      const goTo = (result.data as { goTo?: string } | undefined)?.goTo;
      if (!goTo) return;
      await sheetsHaveClosed();
      startTransition(() => router.push(localePath(locale, goTo)));
    });
  }

  return { run, busy, refusal };
}
