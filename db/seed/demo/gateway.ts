import { paymentGateways } from "@/db/schema";
import { stamps } from "@/lib/platform/lifecycle";
import type { Runtime } from "@/lib/platform/runtime";

/** ZarinPal's sandbox takes any UUID as a merchant id, and so does ours. */
export const sandboxGatewayConfig = (sandboxUrl: string) => ({
  baseUrl: sandboxUrl,
  merchantId: "00000000-0000-4000-8000-000000000000",
});

export async function addSandboxGateway(runtime: Runtime, sandboxUrl: string, priority = 1): Promise<void> {
  await runtime.pool.insert(paymentGateways).values({
    providerCode: "zarinpal",
    nameFa: "زرین‌پال",
    nameEn: "ZarinPal",
    type: "standard",
    configJson: sandboxGatewayConfig(sandboxUrl),
    maxAmountIrr: 1_000_000_000n,
    priority,
    ...stamps({ now: runtime.clock() }),
  });
}
