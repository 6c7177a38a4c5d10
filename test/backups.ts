import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { invoiceNumberOf, seriesOpenSince } from "@/lib/invoices/series";
import { admitKeys } from "@/lib/keys/key-check";
import { backUp } from "@/lib/operations/backup";
import { restore } from "@/lib/operations/restore";
import { catchUp, resume } from "@/lib/outages/hold";
import { createContext } from "@/lib/platform/context";
import { targetOf } from "./restore-target";
import { createWorld, START } from "./world";

export const newFolder = () => join(inject("scratchDir"), randomUUID());

export async function backupOf(world) {
  const [{ pool, storage, keyring }, folder] = [targetOf(world.runtime), newFolder()];
  await world.runtime.idle();
  await admitKeys(pool, keyring);
  return { folder, manifest: await backUp(pool, storage, folder, world.system.now) };
}

/** A new installation on an older backup, at the world's present and with providers that remember all of it. */
export async function restoredFrom(world, { folder }) {
  await world.runtime.idle();
  const copy = await createWorld({ fill: (runtime) => restore(targetOf(runtime), folder, world.system.now) });
  onTestFinished(copy.close);
  Object.assign(copy.providers, structuredClone(world.providers), { sms: [], calls: [] });
  await copy.skip((world.system.now - START) / 60_000);
  /** Somebody of the old world, in the new one. */
  const as = (ctx) => createContext(copy.runtime, ctx.actor);
  return { ...copy, as };
}

/** Ends a hold in which nothing was lost. */
export async function resumeAsItIs(world) {
  const [since] = await world.column("select starts_at from outages where ends_at is null");
  await world.sql`update outages set caught_up_at = created_at`;
  const series = await seriesOpenSince(world.system, since);
  await resume(world.system, { lastInvoices: series.map((one) => invoiceNumberOf(one, one.lastSerial)) });
}

/** With the numbers that the lost installation really reached. */
export async function catchUpAndResume(copy, world) {
  const report = await catchUp(copy.system);
  const lastInvoices = await world.column("select coalesce(max(invoice_number), '1405-0-000000') from invoices");
  await resume(copy.system, { lastInvoices });
  return report;
}
