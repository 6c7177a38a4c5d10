"use client";

import { Phone } from "lucide-react";
import { useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { PhoneLink } from "@/components/ui/phone-link";
import type { Party } from "@/lib/reports/reveal-phone";
import { revealPhoneAction } from "../bookings/actions";

type Props = { booking: string; visit?: string | null; party: Party; label?: string };

/** The number is not in the page until it is asked for. `label` stands in for the party's own words. */
export function RevealPhone({ booking, visit, party, label }: Props) {
  const { t } = useI18n();
  const [shown, show] = useState<{ name: string; phone: string }>();
  if (shown)
    return (
      <p className="flex min-h-12 flex-wrap items-center gap-x-2 px-2 text-sm md:min-h-9">
        <bdi>{shown.name}</bdi> <PhoneLink phone={shown.phone} />
      </p>
    );
  return (
    <ActionButton
      look="quiet"
      className="relative self-start px-2! font-normal! text-sm md:min-h-9"
      action={revealPhoneAction}
      input={{ code: booking, party, visit }}
      onDone={show}
    >
      <Phone className="size-4" />
      <span className={label && "sr-only"}>{t(`incidents.phone.${party}`)}</span>
      {label}
    </ActionButton>
  );
}
