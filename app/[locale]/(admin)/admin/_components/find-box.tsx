"use client";

import { Search } from "lucide-react";
import { type FormEvent, useState } from "react";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { useRun } from "@/components/form/use-run";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { CONTROL } from "@/components/ui/controls";
import { Link } from "@/components/ui/link";
import type { Hit } from "@/lib/reports/find";
import { findAction } from "../actions";
import { pathOf } from "./record-link";

/** It posts, so that no phone number or national ID lands in a URL. One hit opens by itself. */
export function FindBox() {
  const { t, f } = useI18n();
  const { run, busy, refusal } = useRun();
  const [hits, setHits] = useState<Hit[]>();

  function find(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    run(
      () => findAction({ typed: String(new FormData(form).get("typed")) }),
      (result) => {
        setHits(result.hits);
        if (!result.hits) form.reset();
      },
    );
  }

  return (
    <search className="mt-2 flex flex-col gap-1 text-sm">
      <form method="post" onSubmit={find} className="relative flex">
        <input
          name="typed"
          required
          maxLength={100}
          autoComplete="off"
          aria-label={t("people.find.label")}
          placeholder={t("people.find.placeholder")}
          onChange={() => setHits(undefined)}
          className={`${CONTROL} pe-11`}
        />
        <Button
          type="submit"
          look="quiet"
          busy={busy}
          disabled={!useHydrated()}
          aria-label={t("common.nav.search")}
          className="absolute end-0 px-3!"
        >
          {!busy && <Search />}
        </Button>
      </form>
      <RefusalNotice refusal={refusal} />
      <div role="status" className="flex flex-col px-1">
        {hits?.length === 0 && <p className="text-muted text-xs">{t("people.find.nothing")}</p>}
        {hits?.map((hit) => (
          <Link key={hit.code} href={pathOf(hit)} className="py-2 text-primary underline">
            {f.list([t(`people.find.kind.${hit.kind}`), hit.name || hit.code])}
          </Link>
        ))}
      </div>
    </search>
  );
}
