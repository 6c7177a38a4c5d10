import { payByLink } from "@/lib/payments/pay-by-link";
import { receiveCallback } from "@/lib/payments/receive-callback";

export const PAYER = { name: "بهرام دایی", phone: "+989997770001", locale: "fa" };

export function addressIn(text) {
  const [, token, secret] = text.match(/\/pay\/(\w+)\/(\w+)/);
  return { token, secret };
}

/** Pays at the bank, and returns what brings the payer back. */
export async function payAtBank(world, address) {
  const { bankUrl } = await payByLink(world.visitor(), { ...address, ...PAYER });
  await fetch(bankUrl, { method: "POST", body: new URLSearchParams({ choice: "pay" }), redirect: "manual" });
  const fields = { Authority: bankUrl.split("/").at(-1), Status: "OK" };
  return () => receiveCallback(world.system, { provider: "zarinpal", fields });
}
