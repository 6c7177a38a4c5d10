import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { balinyaar } from "@/e2e/support/demo-process";
import { act } from "@/e2e/support/server-process";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { cancel } from "../refunds";
import { aNurse, booked, signIn } from "../scenes";
import { TEST_KEYS } from "../test-keys";
import { SECRET } from "./data-folder";
import { readJson } from "./fixtures";

/** What the demo is started with, besides its folder and port. */
export const DEMO_VARIABLES = { BALINYAAR_METRICS_TOKEN: SECRET };

const NURSE = "+989995000008";
const linesOf = (text) => text.split(/\r?\n/).filter(Boolean);

async function cookieOf({ appUrl: url, sandboxUrl }, phone) {
  await act({ url }, { page: "/login", action: "sendCodeAction" }, { phone });
  const { code } = await (await fetch(`${sandboxUrl}/sms/latest?to=${encodeURIComponent(phone)}`)).json();
  return (await act({ url }, { page: "/login", action: "signInAction" }, { phone, code })).cookie;
}

/** A text that still waits when its question is answered is withdrawn. The demo's server may be the one that is sending it. */
async function textsHaveLeft(world, { code }) {
  const waiting = () => world.column(`select template from sms_messages where status = 'queued' and token = '${code}'`);
  for (const deadline = Date.now() + 60_000; (await waiting()).length > 0; await sleep(50))
    if (Date.now() > deadline) throw new Error(`Never sent: ${await waiting()}`);
}

/** What a booking with a late nurse sends an operator who has registered only the first templates, and to whom. */
async function smsOfABooking(world, { sandboxUrl }) {
  const fault = { target: "kavenegar.template", mode: "refuse" };
  await fetch(`${sandboxUrl}/faults`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(fault),
  });
  // At night, what can wait is not sent.
  await world.advanceTo(tehranInstant(shiftDay(tehranDay(world.system.now), 1), "10:00"));
  const sentBefore = world.providers.sms.length;
  const nurse = await aNurse(world, { phone: NURSE });
  const beforeEachAnswer = (scene) => textsHaveLeft(world, scene);
  const scene = await booked(world, { nurse, days: [shiftDay(tehranDay(world.system.now), 1)], beforeEachAnswer });
  await textsHaveLeft(world, scene);
  await world.advanceTo(new Date(scene.visits[0].startsAt.getTime() + 20 * 60_000));
  await textsHaveLeft(world, scene);
  await cancel(nurse.ctx, scene.code);
  await textsHaveLeft(world, scene);
  await signIn(world, "+989995000009");
  await world.runtime.idle();
  return world.providers.sms.slice(sentBefore).flatMap(({ to, template, token }) => {
    if (/^\d{6}$/.test(token)) return `${template}: the six-digit code`;
    const reader = to === NURSE ? "nurse" : "family";
    return token.replace("-", "") === scene.code.replace("-", "")
      ? `${template}: the booking's code, to the ${reader}`
      : [];
  });
}

/** Sends one recorded step to a running demo, from outside as another program would, and returns the answer. */
export async function playerFor(demo, world) {
  const scratch = mkdtempSync(join(demo.dataDir, "replay-"));
  const admin = postgres(demo.databaseUrl, { max: 1 });
  for (const name of ["fresh", "restored"]) await admin`create database ${admin(name)}`;
  await admin.end();

  const places = {
    $SCRATCH: scratch,
    $SERVER: demo.databaseUrl.replace(/\/postgres$/, ""),
    $APP: demo.appUrl,
    $SANDBOX: demo.sandboxUrl,
    $ENCRYPTION_KEYS: TEST_KEYS.BALINYAAR_ENCRYPTION_KEYS,
    $INDEX_KEY: TEST_KEYS.BALINYAAR_INDEX_KEY,
    $SECRET: SECRET,
  };
  const swapped = (value, pairs) =>
    JSON.parse(pairs.reduce((text, [from, to]) => text.replaceAll(from, to), JSON.stringify(value)));
  const cookies = {};

  const players = {
    async command({ command, variables, files = {} }) {
      for (const [name, text] of Object.entries(files)) writeFileSync(join(scratch, name), text);
      const { code, stdout, stderr } = await balinyaar(command, { BALINYAAR_DATA_DIR: demo.dataDir, ...variables })
        .ended;
      return { code, stdout: linesOf(stdout), stderr: linesOf(stderr) };
    },
    async url({ url, as, body, headers }) {
      if (as) cookies[as] ??= await cookieOf(demo, as);
      const response = await fetch(url, {
        method: body ? "POST" : "GET",
        headers: { ...headers, ...(as && { Cookie: cookies[as] }) },
        body: body && JSON.stringify(body),
        redirect: "manual",
      });
      const [type] = (response.headers.get("content-type") ?? "").split(";");
      const text = await response.text();
      const content = type.endsWith("json") ? JSON.parse(text) : /plain|csv/.test(type) ? linesOf(text) : undefined;
      return { status: response.status, type, content };
    },
    file: async ({ file }) => readJson(demo.dataDir, file),
    sms: () => smsOfABooking(world, demo),
  };

  return async ({ varies, answer: _recorded, ...step }) => {
    const kind = Object.keys(players).find((name) => name in step);
    const answer = await players[kind](swapped(step, Object.entries(places)));
    const general = swapped(
      answer,
      Object.entries(places).map((pair) => pair.toReversed()),
    );
    return JSON.parse(JSON.stringify(general), (_, value) =>
      varies && typeof value === "string" ? value.replace(new RegExp(varies, "g"), "…") : value,
    );
  };
}
