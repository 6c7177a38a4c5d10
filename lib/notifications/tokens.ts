import type { SmsTokens } from "@/db/schema";
import { formatterFor } from "@/lib/i18n/format";
import { tehranTime } from "@/lib/iran";

/** What an SMS may say besides a code. Nothing clinical, and no patient. */
export type SmsFacts = {
  /** Of visits, and when the first of them starts. */
  count?: number;
  startsAt?: Date;
  /** The time that it announces, after which it is not sent. */
  deadline?: Date;
  /** For one that stops being true at some other time. */
  until?: Date;
  /** For one that must be read before something other than its deadline or start. */
  neededBy?: Date;
  nurseName?: string;
  secret?: string;
};

export const factsOfRequest = ({ sessionCount, startsAt }: { sessionCount: number; startsAt: Date }) => ({
  count: sessionCount,
  startsAt,
});

const f = formatterFor("fa");

/** A token cannot hold a colon, so the time is written as it is said. */
function spoken(instant: Date): string {
  const [hours = 0, minutes = 0] = tehranTime(instant).split(":").map(Number);
  return `${f.day(instant)} ساعت ${f.digits(hours)}${minutes > 0 ? ` و ${f.digits(minutes)}` : ""}`;
}

export function tokensOf({ count, startsAt, deadline, nurseName, secret }: SmsFacts): SmsTokens {
  const moment = deadline ?? startsAt;
  return {
    token2: secret,
    token3: count === undefined ? undefined : f.digits(count),
    token10: nurseName ?? (startsAt && f.day(startsAt)),
    token20: moment && spoken(moment),
  };
}
