import * as z from "zod";
import { catchUp, holdNow, resume } from "@/lib/outages/hold";
import { SetupError } from "@/lib/platform/env";
import { asSystem } from "./as-system";

export const HELD = `
This installation is now HELD. It serves pages and takes nurses' events, and sign-in codes and emergencies go out.
It takes no request or payment, sends no money and no routine notice, and judges no visit.

Everything done since that moment is undone, suspensions, revoked roles and sessions, and erasures included.
Redo those first: until then, the people concerned can work and sign in again.

Doses, readings, allergies, changes to care plans and incidents entered since then are LOST. Doses of those hours
read as not known and remind nobody. Families and nurses with care in them are texted by \`catch-up\`, so run it at once.

Next:
  1. Start the server, so that nurses can check in and staff can work.
  2. Run \`balinyaar catch-up\`, and decide what it prints.
  3. Run \`balinyaar resume\`, with the last invoice numbers that were really issued.`;

function printList(heading: string, lines: string[]): void {
  if (lines.length > 0) console.log(`\n${heading}\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

export function holdCommand({ asOf }: { asOf?: string }): Promise<void> {
  const statedAge = asOf === undefined ? undefined : z.iso.datetime({ offset: true }).safeParse(asOf);
  if (statedAge?.error) throw new SetupError("--as-of takes a time with its zone, such as 2026-12-20T03:00:00+03:30.");
  return asSystem(async (ctx) => {
    const since = await holdNow(ctx, statedAge && new Date(statedAge.data));
    console.log(`The data stands as of ${since.toISOString()}.\n${HELD}`);
  });
}

export function catchUpCommand({ byHand }: { byHand?: boolean }): Promise<void> {
  return asSystem(async (ctx) => {
    const { since, inCare, recorded, toDecide, unanswered, lastInvoices } = await catchUp(ctx, { byHand });
    console.log(`Compared the providers with the books as of ${since.toISOString()}.`);
    printList("Care entries are lost in these bookings. Both sides are texted; ring them about any incident:", inCare);
    printList("Recorded:", recorded);
    printList("For a person to decide:", [
      ...toDecide,
      "No provider knows what went by bank. Mark each visit that a bank file has paid since, on its nurse's page.",
      "Record again each payment to a partner centre that the bank's statement shows since the backup.",
    ]);
    printList(byHand ? "Not answered, and taken on your word:" : "Not answered, so run this again:", unanswered);
    if (unanswered.length > 0 && !byHand) process.exitCode = 1;
    else if (lastInvoices.length > 0)
      printList("Then end the hold. These are the backup's numbers: raise each to the last that was really issued.", [
        `balinyaar resume ${lastInvoices.map((number) => `--last-invoice ${number}`).join(" ")}`,
      ]);
  });
}

export function resumeCommand({
  lastInvoice = [],
  anyway,
}: {
  lastInvoice?: string[];
  anyway?: boolean;
}): Promise<void> {
  return asSystem(async (ctx) => {
    await resume(ctx, { lastInvoices: lastInvoice, anyway });
    console.log("The hold has ended. Its time has been given back on every open deadline.");
    if (anyway)
      console.log("No pay and no older refund can be approved until `balinyaar catch-up` has had every answer.");
  });
}
