import { authenticate } from "@/lib/identity/authenticate";
import { sendCode } from "@/lib/identity/otp";
import { openSession } from "@/lib/identity/session-tokens";
import { signInWithCode } from "@/lib/identity/sign-in";
import { startPush } from "@/lib/notifications/push-devices";
import { createContext } from "@/lib/platform/context";
import { isAppError } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import { action, ONCE } from "../action";
import type { World } from "../world";
import { outage } from "./faults";

const HOURS = 60;

const faultsAt = ({ providers }: World, provider: RegExp) =>
  providers.faults.filter(({ target }) => provider.test(target));

/** The promise of a second provider: while either is sound, and neither loses what it accepts, anybody can sign in. */
async function signIn(world: World, phone: string): Promise<void> {
  const isOwed =
    faultsAt(world, /\.delivery$/).length === 0 &&
    [/^kavenegar\./, /^smsir\./].some((provider) => faultsAt(world, provider).length === 0);
  const visitor = createContext(world.runtime, { kind: "anonymous" });
  try {
    await sendCode(visitor, { phone });
    const code = world.providers.sms.findLast(({ to }) => to === phone)?.token ?? "";
    await signInWithCode(visitor, { phone, code });
  } catch (error) {
    // Steps that run together can spoil the other provider meanwhile.
    if (isOwed && world.concurrency === 1 && world.power.isOn && isAppError(error))
      world.failures.push(`Nobody could sign in (${error.code}), although one SMS provider was sound`);
    throw error;
  }
}

export const MESSAGES = [
  outage("Kavenegar goes down", 0.012, /^kavenegar\.(lookup|call|status)/, [3, 90, 30 * HOURS]),
  outage("SMS.ir goes down", 0.008, /^smsir\.(send|report)/, [3, 90, 30 * HOURS]),
  outage("the push services are cut off", 0.008, /^push\./, [90, 200 * HOURS]),
  action({
    name: "a stranger signs in",
    among: ONCE,
    odds: 0.05,
    run: (world, _, dice) => signIn(world, `+989998${dice.digits(6)}`),
  }),
  action({
    name: "a family turns push on",
    among: ONCE,
    odds: 0.02,
    async run({ aFamily, system, runtime }, _, dice) {
      const { userId } = aFamily(dice).ctx.actor;
      const actor = await authenticate(system, await transact(system, (tx) => openSession(tx, userId)));
      if (actor.kind === "family") await startPush(createContext(runtime, actor), { locale: "fa" });
    },
  }),
];
