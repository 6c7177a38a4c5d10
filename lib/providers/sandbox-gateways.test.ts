import { eq } from "drizzle-orm";
import { expect } from "vitest";
import { paymentGateways } from "@/db/schema";
import { test } from "@/test/world";
import { refuseSandboxGateways } from "./sandbox-gateways";

test("an active gateway is a sandbox by the demo's credentials or a provider's test host, and not by loopback", async ({
  world,
}) => {
  const { pool } = world.runtime;
  const [card, instalments] = await world.column("select code from payment_gateways order by id");
  await expect(refuseSandboxGateways(pool)).rejects.toThrow(
    `active: ${card} (ZarinPal, with the demo's credentials), ${instalments} (SnappPay, with the demo's credentials).`,
  );

  await pool.update(paymentGateways).set({ isActive: false }).where(eq(paymentGateways.code, instalments));
  async function checkWith(settings) {
    const configJson = { baseUrl: world.sandboxUrl, merchantId: "1344b5d4-0048-41e8-94db-005056a205be", ...settings };
    await pool.update(paymentGateways).set({ configJson }).where(eq(paymentGateways.code, card));
    await refuseSandboxGateways(pool);
  }
  await checkWith({});
  await checkWith({ baseUrl: "https://payment.zarinpal.com" });
  await checkWith({ baseUrl: "https://fms-gateway.apps.public.teh-1.snappcloud.io" });
  await expect(checkWith({ accessToken: "demo-secret" })).rejects.toThrow("with the demo's credentials");
  await expect(checkWith({ refundUrl: "https://Sandbox.ZarinPal.com:443" })).rejects.toThrow(
    "with sandbox.zarinpal.com",
  );
  for (const host of [
    "sandbox.zarinpal.com",
    "fms-gateway-staging.apps.public.teh-1.snappcloud.io",
    "fms-gateway-staging.apps.public.okd4.teh-1.snappcloud.io",
  ])
    await expect(checkWith({ baseUrl: `https://${host}` })).rejects.toThrow(
      `active: ${card} (ZarinPal, with ${host}).`,
    );
});
