"use client";

import { Link2 } from "lucide-react";
import { useState } from "react";
import { useFormContext } from "react-hook-form";
import type * as z from "zod";
import { DigitsField } from "@/components/form/fields";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { useRun } from "@/components/form/use-run";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyLink } from "@/components/ui/copy-link";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import type { linkInput } from "@/lib/booking/inputs";
import { paymentLinkAction } from "../../../actions";

/** Inside the checkout's form, whose care instructions it saves with the link. */
export function SomebodyElsePays() {
  const { t } = useI18n();
  const { handleSubmit, formState } = useFormContext<z.input<typeof linkInput>>();
  const { run, busy, refusal } = useRun();
  const [link, setLink] = useState<{ url: string }>();
  const make = handleSubmit((typed) => run(() => paymentLinkAction(typed), setLink));

  return (
    <Card className="py-1!">
      <Disclosure label={t("family.checkout.link.ask")}>
        <p className="text-muted text-sm">{t("family.checkout.link.help")}</p>
        <DigitsField name="payerPhone" label={t("family.checkout.link.phone")} inputMode="tel" optional />
        <RefusalNotice refusal={refusal} />
        <Button look="outline" busy={busy || formState.isSubmitting} disabled={!useHydrated()} onClick={make}>
          <Link2 />
          {t("family.checkout.link.make")}
        </Button>
        {link && (
          <>
            <Notice role="status" tone="good">
              {t("family.checkout.link.ready")}
            </Notice>
            <CopyLink url={link.url} label={t("family.checkout.link.address")} />
          </>
        )}
      </Disclosure>
    </Card>
  );
}
