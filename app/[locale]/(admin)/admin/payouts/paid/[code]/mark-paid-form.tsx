"use client";

import { useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ChoiceField, SwitchField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { smallerOf, sumOf } from "@/lib/money";
import { BY_BANK, markPaidInput } from "@/lib/payouts/inputs";
import type { Unpaid } from "@/lib/payouts/mark-paid";
import { markPaidAction } from "../../actions";

/** What the choice comes to, and how that differs from the transfer. */
function Outcome({ unpaid }: { unpaid: Unpaid }) {
  const { t, f } = useI18n();
  const [paidBy, items, isPaidInFull] = useWatch({ name: ["paidBy", "items", "isPaidInFull"] }) as [
    string,
    string[],
    boolean,
  ];
  const chosenOf = (list: { code: string; amountIrr: bigint }[]) =>
    sumOf(list, ({ code, amountIrr }) => (items.includes(code) ? amountIrr : 0n));
  const nettedIrr = paidBy === BY_BANK && isPaidInFull ? 0n : smallerOf(unpaid.debtIrr, chosenOf(unpaid.visits));
  const totalIrr = chosenOf(unpaid.visits) - nettedIrr + chosenOf(unpaid.payouts);
  const differenceIrr = (unpaid.strays.find(({ code }) => code === paidBy)?.amountIrr ?? totalIrr) - totalIrr;
  const { setValue } = useFormContext();
  useEffect(() => setValue("shownTotalIrr", String(totalIrr)), [totalIrr, setValue]);
  // What a colleague has paid meanwhile has lost its chip, and could not be unticked.
  useEffect(() => {
    const offered = items.filter((item) => [...unpaid.visits, ...unpaid.payouts].some(({ code }) => code === item));
    if (offered.length < items.length) setValue("items", offered);
  }, [items, unpaid, setValue]);
  return (
    <>
      <TextField
        name="reference"
        dir="ltr"
        label={t("common.bankReference")}
        optional={paidBy !== BY_BANK}
        autoComplete="off"
      />
      {paidBy === BY_BANK && unpaid.debtIrr > 0n && (
        <SwitchField name="isPaidInFull" label={t("payouts.markPaid.inFull")} />
      )}
      <Facts>
        {nettedIrr > 0n && <Fact label={t("payouts.markPaid.debt")}>{f.toman(nettedIrr)}</Fact>}
        <Fact label={t("payouts.markPaid.total")} strong>
          {f.toman(totalIrr)}
        </Fact>
      </Facts>
      {differenceIrr > 0n && (
        <Notice tone="waiting">{t("payouts.markPaid.more", { amount: f.toman(differenceIrr) })}</Notice>
      )}
      {differenceIrr < 0n && (
        <Notice tone="danger">{t("payouts.markPaid.less", { amount: f.toman(-differenceIrr) })}</Notice>
      )}
    </>
  );
}

export function MarkPaidForm({ code, unpaid }: { code: string; unpaid: Unpaid }) {
  const { t, f } = useI18n();
  const choice = ({ code, amountIrr }: { code: string; amountIrr: bigint }, ...words: string[]) => ({
    value: code,
    label: f.list([...words, f.toman(amountIrr)]),
  });
  const ways = [
    ...unpaid.strays.map((stray) => choice(stray, stray.code, f.shortDate(stray.sentAt))),
    { value: BY_BANK, label: t("payouts.markPaid.byBank") },
  ];
  const items = [
    ...unpaid.payouts.map((payout) => choice(payout, t("payouts.markPaid.payout"), f.shortDate(payout.createdAt))),
    ...unpaid.visits.map((visit) => choice(visit, visit.booking, f.dayAndTime(visit.startsAt))),
  ];
  return (
    <Form
      schema={markPaidInput}
      action={markPaidAction}
      defaults={{ code, paidBy: ways[0]?.value, items: [], isPaidInFull: false }}
      actsOnce
    >
      <ChoiceField name="paidBy" label={t("payouts.markPaid.paidBy")} choices={ways} />
      <ChoiceField name="items" label={t("payouts.markPaid.items")} choices={items} multiple />
      <Outcome unpaid={unpaid} />
      <Submit>{t("payouts.markPaid.save")}</Submit>
    </Form>
  );
}
