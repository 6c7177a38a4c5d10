"use client";

import { usePathname, useRouter } from "next/navigation";
import { useLocale } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { localePath } from "@/lib/i18n/locales";
import { OutboxProvider } from "./outbox";
import type { Owner } from "./outbox-store";
import { startWorker } from "./start-worker";
import { SyncStatus } from "./sync-status";
import { useDayDownload } from "./use-saved-day";

/** Drawing the page again can take away a finished visit's card, and with it the note that she is writing. */
function whenNoSheetIsOpen(work: () => void): void {
  const sheet = document.querySelector("dialog[open]");
  if (sheet) sheet.addEventListener("close", () => work(), { once: true });
  else work();
}

/** Around the nurse's pages: makes her phone ready for losing its signal. */
export function NurseDevice({ owner, children }: { owner: Owner; children: ReactNode }) {
  const router = useRouter();
  const locale = useLocale();
  const path = usePathname();
  // What she has just seen of a visit or a booking must be there when the signal goes.
  const signal = useDayDownload(/\/nurse(\/(visits|requests)\/.+)?$/.test(path) ? path : undefined);
  useEffect(() => {
    void startWorker().then((worker) => worker?.postMessage(localePath(locale, "/offline")));
  }, [locale]);

  return (
    <OutboxProvider owner={owner} onSynced={() => whenNoSheetIsOpen(router.refresh)}>
      <SyncStatus {...signal} />
      {children}
    </OutboxProvider>
  );
}
