import { randomUUID } from "node:crypto";
import { subDays } from "date-fns";
import { tehranDay, typedJalaliDate } from "@/lib/iran";
import { fundsByCustody, owedToCenterIrr, vatOwedIrr } from "@/lib/ledger/balances";
import { listCenters, openCenter } from "@/lib/partners/centers";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { proposeManualEntry } from "@/lib/reconciliation/manual-entries";
import { recordMovement, reverseMovement } from "@/lib/reconciliation/movements";
import { postStatement } from "@/lib/reconciliation/post-statement";
import { confirmFormat, gatewaysToReconcile, previewStatement, uploadStatement } from "@/lib/reconciliation/statements";
import { statementFormat } from "@/lib/statement-files/inputs";
import type { MovementKind } from "@/lib/vocabulary/money";

/** A row that no payment of ours explains, to leave finance something to decide. */
const STRAY_ROW = (day: string) => `${day},90000000001,350000,1750,348250\r\n`;

async function postCardStatement(finance: StaffContext, sandboxUrl: string, withStrayRow: boolean): Promise<void> {
  const day = typedJalaliDate(tehranDay(finance.now));
  const from = subDays(finance.now, 30).toISOString();
  const listed = await (await fetch(`${sandboxUrl}/statements/zarinpal.csv?from=${from}`)).text();
  const file = Buffer.from(listed + (withStrayRow ? STRAY_ROW(day) : ""));
  const gateway = found(await gatewaysToReconcile(finance)).code;
  const { code } = await uploadStatement(finance, { gateway, fileName: `zarinpal-${day.replaceAll("/", "-")}.csv` }, [
    file,
  ]);

  const { format, suggested } = await previewStatement(finance, code);
  if (!format) await confirmFormat(finance, { code, format: statementFormat.parse(suggested) });
  const { problemCount, version } = await previewStatement(finance, code);
  if (problemCount === 0) await postStatement(finance, { code, shownVersion: version });
}

const referenceOf = ({ now }: StaffContext) => `DEMO-${tehranDay(now)}`;

async function move(finance: StaffContext, kind: MovementKind, amountIrr: bigint, center: string | null = null) {
  const bankReference = referenceOf(finance);
  if (amountIrr > 0n)
    await recordMovement(finance, {
      kind,
      amountIrr,
      bankReference,
      center,
      shownAmountIrr: amountIrr,
      shownOverdraft: true,
    });
}

export async function fundWallet(finance: StaffContext, payoutIrr: bigint): Promise<void> {
  await move(finance, "wallet_top_up", payoutIrr - (await fundsByCustody(finance)).walletIrr);
}

/** What finance does before each payout: posts the gateway's statement, funds the wallet, and pays the partner centre. */
export async function keepBooks(
  finance: StaffContext,
  week: { sandboxUrl: string; payoutIrr: bigint; isLatest: boolean },
) {
  await postCardStatement(finance, week.sandboxUrl, week.isLatest);
  await fundWallet(finance, week.payoutIrr);
  const center = await openCenter(finance, found((await listCenters(finance, 1)).items).code);
  await move(finance, "partner_payment", await owedToCenterIrr(finance, center.id), center.code);
}

/** A bank charge that is typed with a zero too many and put right, a payment of VAT, and interest that awaits a second person. */
export async function tidyBooks(finance: StaffContext): Promise<void> {
  await move(finance, "bank_charge", 1_800_000n);
  const mistake = { kind: "bank_charge", bankReference: referenceOf(finance), attempt: 0 } as const;
  await reverseMovement(finance, { ...mistake, reason: "یک صفر اضافه نوشته شد. (نمونهٔ ساختگی)" });
  await move(finance, "bank_charge", 180_000n);
  await move(finance, "vat_payment", (await vatOwedIrr(finance, null)) / 2n);
  await proposeManualEntry(finance, {
    ...{ debit: "bank", credit: "platform_revenue", amountIrr: 640_000n, day: null },
    ...{ reason: "سود ماهانهٔ حساب. (نمونهٔ ساختگی)", submissionKey: randomUUID() },
  });
}
