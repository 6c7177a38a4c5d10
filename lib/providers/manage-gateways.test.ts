import { expect } from "vitest";
import { approve, cancel, refundStatuses } from "@/test/refunds";
import { accepted, aStaff, atBank } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { gatewayInput } from "./inputs";
import { listGateways, saveGateway } from "./manage-gateways";

const MERCHANT_ID = "11111111-2222-4333-8444-555555555555";
const typed = (changes) => ({
  provider: "zarinpal",
  nameFa: "دوم",
  nameEn: "Second",
  priority: "۲",
  maxAmountIrr: "۵۰٬۰۰۰٬۰۰۰",
  isActive: true,
  ...changes,
});

test("a gateway that is switched off keeps its payment in flight and its refunds, and its secrets stay secret", async ({
  world,
}) => {
  const owner = await aStaff(world, "super_admin");
  const scene = await accepted(world);
  const bank = await atBank(world, scene);

  const { code, settings } = (await listGateways(owner)).items[0];
  await saveGateway(owner, gatewayInput.parse(typed({ code, settings, isActive: false })));
  const second = gatewayInput.parse(
    typed({ settings: { baseUrl: world.sandboxUrl, refundUrl: world.sandboxUrl, merchantId: MERCHANT_ID } }),
  );
  await refusedAs(saveGateway(await aStaff(world, "admin"), second), "forbidden");
  await saveGateway(owner, second);
  await atBank(world, await accepted(world));

  await bank.choose("pay");
  await bank.comeBack();
  await cancel(scene.family.ctx, scene.code);
  await approve(world, owner);
  expect(await refundStatuses(world)).toEqual(["succeeded"]);
  expect(await world.column("select gateway_id::int from payment_transactions order by id")).toEqual([1, 3]);

  const everything = [
    await listGateways(owner),
    await world.sql`select * from audit_logs, payment_gateways`,
    world.logs,
  ];
  expect(JSON.stringify(everything, (_, value) => (typeof value === "bigint" ? 0 : value))).not.toMatch(
    /11111111-2222|test-key/,
  );
});

test.for([
  [{ baseUrl: "http://pay.example" }, "https_host"],
  [{ merchantId: "abc" }, "merchant_id"],
  [{ merchantId: " " }, "required"],
  [{ accessToken: "توکن" }, "latin_only"],
])("settings %j are refused as %s", ([changes, message]) => {
  const settings = {
    baseUrl: "https://pay.example/",
    refundUrl: "https://pay.example",
    merchantId: MERCHANT_ID,
    ...changes,
  };
  expect(gatewayInput.safeParse(typed({ settings })).error.issues).toMatchObject([
    { message, path: ["settings", Object.keys(changes)[0]] },
  ]);
});
