import { registeredInvoices } from "@/sandbox/moadian";
import { count } from "../tally";
import type { World } from "../world";

type Billed = { booking: string; taxIds: (string | null)[]; feeLeftIrr: bigint; isVatIncluded: boolean };

/** The tax office holds each document once and no other, and its last word on a booking is the fee that was kept. */
export async function misreportedTax({ sql, providers, counts }: World): Promise<string[]> {
  const registered = new Map(registeredInvoices(providers).map(({ header }) => [header.taxid, header]));
  const bookings = await sql<Billed[]>`
    select b.code as booking, array_agg(moadian_reference_number order by i.id) as tax_ids, bool_and(i.is_vat_included) as is_vat_included,
      sum(i.platform_commission_irr * case i.kind when 'invoice' then 1 else -1 end)::bigint as fee_left_irr
    from invoices i join bookings b on b.id = i.booking_id where i.platform_commission_irr > 0 group by b.code`;
  count(counts, "Invoices", "registered with Moadian", registered.size);

  const ours = new Set(bookings.flatMap(({ taxIds }) => taxIds));
  const strangers = [...registered.keys()].filter((taxId) => !ours.has(taxId));
  const wrong = bookings.flatMap(({ booking, taxIds, feeLeftIrr, isVatIncluded }) => {
    const versions = taxIds.map((taxId) => registered.get(taxId ?? ""));
    if (versions.includes(undefined)) return `${booking} has a document that Moadian does not`;
    const statedIrr = BigInt(versions.at(-1)?.[isVatIncluded ? "tbill" : "tadis"] ?? 0);
    // Moadian's rounding cannot reach every price that includes VAT, and such a one gives up a rial.
    const isRight = statedIrr === feeLeftIrr || (isVatIncluded && statedIrr === feeLeftIrr - 1n);
    return isRight ? [] : `Moadian has a fee of ${statedIrr} for ${booking}, not ${feeLeftIrr}`;
  });
  return [...strangers.map((taxId) => `Moadian has ${taxId}, which is none of our documents`), ...wrong];
}
