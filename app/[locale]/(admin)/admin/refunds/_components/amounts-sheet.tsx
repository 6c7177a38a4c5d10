"use client";

import type * as z from "zod";
import { DigitsField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { refundAmountsInput } from "@/lib/refunds/inputs";
import { changeRefundAction, proposeRefundAction } from "../actions";

type Line = {
  visit: string;
  number: number;
  startsAt: Date;
  maxIrr: bigint;
  amountIrr?: bigint;
  isOwedInFull?: boolean;
};

type Action = (input: z.input<typeof refundAmountsInput>) => Promise<ActionResult<unknown>>;

const ACTIONS: Record<"propose" | "change" | "reject", Action> = {
  propose: proposeRefundAction,
  change: changeRefundAction,
  reject: changeRefundAction,
};

/** A refund as an amount for each visit. Rejecting is the same with no amounts. */
export function AmountsSheet({ purpose, code, lines }: { purpose: keyof typeof ACTIONS; code: string; lines: Line[] }) {
  const { t, f } = useI18n();
  const typed = lines.map(({ visit, amountIrr }) => ({ visit, amountIrr: amountIrr ? f.amount(amountIrr) : "" }));
  return (
    <Sheet
      look={purpose === "reject" ? "danger" : "outline"}
      className="text-sm"
      title={t(`finance.amounts.${purpose}`)}
    >
      {(close) => (
        <Form
          schema={refundAmountsInput}
          action={ACTIONS[purpose]}
          defaults={{ code, lines: typed }}
          actsOnce
          onDone={close}
        >
          <p className="text-muted text-sm">{t(`finance.amountsHelp.${purpose}`)}</p>
          {lines.map(({ visit, number, startsAt, maxIrr, isOwedInFull }, index) => (
            <DigitsField
              key={visit}
              name={`lines.${index}.amountIrr`}
              label={t("finance.amounts.line", { number, day: f.day(startsAt) })}
              readOnly={isOwedInFull}
              hint={isOwedInFull ? t("finance.owedInFull") : t("finance.amounts.atMost", { amount: f.toman(maxIrr) })}
            />
          ))}
          <TextArea
            name="reason"
            label={t("finance.amounts.reason")}
            hint={t(purpose === "propose" ? "visits.notesHint" : "finance.amounts.familyReads")}
          />
          <Submit>{t(`finance.amounts.${purpose}`)}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
