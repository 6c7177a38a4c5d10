import { only } from "@/db/client";
import { ibanOf } from "@/lib/iran";
import { issuerInput } from "@/lib/moadian/inputs";
import { saveIssuer } from "@/lib/moadian/set-up";
import type { CenterInput } from "@/lib/partners/inputs";
import { saveCenter } from "@/lib/partners/manage";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { listGateways, saveGateway } from "@/lib/providers/manage-gateways";
import type { ProviderCode } from "@/lib/vocabulary/money";
import { inventTaxpayer } from "@/sandbox/moadian-taxpayers";
import { type Cast, phoneOf } from "./cast";
import type { Dice } from "./dice";
import type { Stage } from "./stage";

export type Gateway = { code: string; provider: ProviderCode; merchantId: string; center: string | null };

/** The platform has two ZarinPal gateways, Saman and SnappPay. Of two centres, one is merchant of record for its nurses, and prefers Saman. Both sellers report to Moadian. */
export async function openMerchants({ sandbox, sandboxUrl: baseUrl }: Stage, { owner, nurses }: Cast, dice: Dice) {
  const key = sandbox.apiKey;
  const gateways: Gateway[] = [];

  async function addGateway(provider: ProviderCode, center: string | null = null): Promise<void> {
    const priority = gateways.length + 1;
    const merchantId = provider === "saman" ? String(10_000_000 + priority) : dice.uuid();
    const settingsBy: Record<ProviderCode, Record<string, string>> = {
      zarinpal: { baseUrl, merchantId, refundUrl: baseUrl, terminalId: "1", accessToken: key },
      saman: { baseUrl, terminalNumber: merchantId },
      snapppay: { baseUrl, clientId: "app", clientSecret: key, username: "app", password: key },
    };
    const settings = settingsBy[provider];
    const terms = { priority, maxAmountIrr: 1_000_000_000n, isActive: true };
    await saveGateway(owner, { provider, merchant: center, nameFa: provider, nameEn: provider, settings, ...terms });
    const { code } = only((await listGateways(owner)).items.slice(-1));
    gateways.push({ code, provider, merchantId, center });
  }

  async function addCenter(serial: number, isMerchantOfRecord: boolean): Promise<string> {
    const center: CenterInput = {
      name: `مرکز ${serial}`,
      legalEntityType: "company",
      mohEstablishmentPermitNo: String(serial),
      technicalDirector: null,
      technicalDirectorLicenseNo: null,
      enamadCode: null,
      commissionRate: dice.between(500, 4000),
      settlementIban: ibanOf(`017${dice.digits(19)}`),
      isMerchantOfRecord: false,
      isSiteLicensee: false,
      isActive: true,
      manager: { phone: phoneOf(8, serial), firstName: "هما", lastName: "نمونه" },
    };
    const { code } = await saveCenter(owner, center);
    for (const { phone } of nurses.slice(serial * 2, serial * 2 + 2)) await sponsorNurse(owner, { code, phone });
    if (isMerchantOfRecord) {
      await addGateway("saman", code);
      await addGateway("zarinpal", code);
      await saveCenter(owner, { ...center, code, isMerchantOfRecord });
    }
    return code;
  }

  for (const provider of ["zarinpal", "saman", "zarinpal", "snapppay"] as const) await addGateway(provider);
  const centers = [await addCenter(1, false), await addCenter(2, true)] as const;
  for (const center of [null, centers[1]]) {
    const seller = inventTaxpayer(sandbox.state, owner.now);
    await saveIssuer(owner, issuerInput.parse({ ...seller, center, isActive: true }));
  }
  return { gateways, centers };
}
