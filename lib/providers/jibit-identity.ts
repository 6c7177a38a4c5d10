import * as z from "zod";
import { localMobile, toJalali } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import type { Gender } from "@/lib/vocabulary/people";
import { callProvider } from "./http";
import { callJibit, jibitErrorOf } from "./jibit-session";

export type Unanswered = "outage" | "daily_limit";

/** Only Jibit's plain "no" is a mismatch. Anything it could not or would not say is not yet known. */
type Match = "match" | "mismatch" | Unanswered;

type Citizen = { nationalId: string; birthDate: string };

async function ask(ctx: Context, path: string, query: Record<string, string>): Promise<unknown> {
  const { env } = ctx.runtime;
  const service = {
    name: "jibit.identity",
    baseUrl: `${env.JIBIT_URL}/ide/v1`,
    apiKey: env.JIBIT_IDENTITY_API_KEY,
    secretKey: env.JIBIT_IDENTITY_SECRET_KEY,
  };
  return (await callJibit(ctx, service, `${path}?${new URLSearchParams(query)}`)).body;
}

const unanswered = (answer: unknown): Unanswered =>
  jibitErrorOf(answer) === "daily_limit.reached" ? "daily_limit" : "outage";

const NO_SUCH = [
  "identity_info.not_found",
  "nationalCode.not_valid",
  "birthDate.not_valid",
  "iban.not_valid",
  "iban.not_found",
  "iban.owner_not_found",
];
const refusalOf = (answer: unknown): Match =>
  NO_SUCH.includes(jibitErrorOf(answer) ?? "") ? "mismatch" : unanswered(answer);

function jalaliDigits(day: string): string {
  const { year, month, day: dayOfMonth } = toJalali(day);
  return String(year * 10_000 + month * 100 + dayOfMonth);
}

const citizenQuery = ({ nationalId, birthDate }: Citizen) => ({
  nationalCode: nationalId,
  birthDate: jalaliDigits(birthDate),
});

const registered = z.object({ identityInfo: z.object({ gender: z.string().nullish(), alive: z.boolean().nullish() }) });
const similar = z.object({ firstNameSimilarityPercentage: z.number(), lastNameSimilarityPercentage: z.number() });

/** Whether the civil registry has this living person, with this gender and nearly enough this name. */
export async function matchIdentity(
  ctx: Context,
  person: Citizen & { firstName: string; lastName: string; gender: Gender },
  leastPercent: number,
): Promise<Match> {
  const record = await ask(ctx, "/services/identity", { ...citizenQuery(person), withoutPhoto: "true" });
  const info = registered.safeParse(record).data?.identityInfo;
  if (!info) return refusalOf(record);
  const otherGender = person.gender === "female" ? "male" : "female";
  if (info.alive === false || info.gender?.toLowerCase() === otherGender) return "mismatch";

  const { firstName, lastName } = person;
  const answer = await ask(ctx, "/services/identity/similarity", { ...citizenQuery(person), firstName, lastName });
  const percents = similar.safeParse(answer).data;
  if (!percents) return refusalOf(answer);
  return Math.min(...Object.values(percents)) >= leastPercent ? "match" : "mismatch";
}

const matched = z.object({ matched: z.literal([true, false, 0, 1]) });

async function matching(ctx: Context, query: Record<string, string>): Promise<Match> {
  const answer = await ask(ctx, "/services/matching", query);
  const result = matched.safeParse(answer).data;
  if (!result) return refusalOf(answer);
  return result.matched ? "match" : "mismatch";
}

/** Shahkar: whether the SIM is in this person's name. */
export function matchMobile(ctx: Context, person: { nationalId: string; phone: string }): Promise<Match> {
  return matching(ctx, { nationalCode: person.nationalId, mobileNumber: localMobile(person.phone) });
}

const account = z.object({
  ibanInfo: z.object({
    bank: z.string().nullish(),
    status: z.string(),
    owners: z.array(z.object({ firstName: z.string().nullish(), lastName: z.string().nullish() })),
  }),
});

export type OwnedAccount = { bankName: string | null; holders: string };

export async function matchIban(
  ctx: Context,
  person: Citizen,
  iban: string,
): Promise<OwnedAccount | "closed" | Exclude<Match, "match">> {
  const ownership = await matching(ctx, { iban, ...citizenQuery(person) });
  if (ownership !== "match") return ownership;

  const answer = await ask(ctx, "/ibans", { value: iban });
  const info = account.safeParse(answer).data?.ibanInfo;
  if (!info) return unanswered(answer);
  if (["BLOCK_WITHOUT_DEPOSIT", "IDLE"].includes(info.status)) return "closed";
  if (!["ACTIVE", "BLOCK_WITH_DEPOSIT"].includes(info.status)) return "outage";
  return {
    bankName: info.bank ?? null,
    holders: info.owners.map((owner) => Object.values(owner).join(" ")).join("، "),
  };
}

function unwrap(value: unknown): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}

const enveloped = <Data extends z.ZodType>(data: Data) =>
  z.preprocess(unwrap, z.object({ errorCode: z.literal([null, 0, ""]).optional(), data: z.preprocess(unwrap, data) }));

/** Nothing looser: an object and the string "false" are both truthy. */
const yes = z.literal([true, "true"]);
const verdicts = z.object({
  verification_result: enveloped(z.object({ result: yes })),
  liveness_result: enveloped(z.object({ State: yes })),
});
const noObjection = z.object({ status: yes.optional(), errorCode: z.literal([null, 0, ""]).optional() });

/** The verdicts may stand at the top of the reply or under its `data`, and either may be JSON inside a string. */
function isClearPass(answer: unknown): boolean {
  const top = unwrap(answer);
  const levels = [top, unwrap(Object(top).data)].filter((level) => level !== undefined && level !== null);
  return (
    levels.some((level) => verdicts.safeParse(level).success) &&
    levels.every((level) => noObjection.safeParse(level).success)
  );
}

/** The reply's errors are not published, so it can only ever pass a face or leave it to a person, never fail it. */
export async function matchFace(
  ctx: Context,
  person: Citizen,
  selfie: Uint8Array,
): Promise<"match" | "unclear" | Unanswered> {
  const { env } = ctx.runtime;
  const form = new FormData();
  form.set("ssn", person.nationalId);
  form.set("birth_date", jalaliDigits(person.birthDate));
  form.set("live_face", new Blob([new Uint8Array(selfie)], { type: "image/jpeg" }), "selfie.jpg");

  const answer = await callProvider(ctx, {
    name: "jibit.liveness",
    url: `${env.JIBIT_URL}/alpha/v2/authorization`,
    token: env.JIBIT_LIVENESS_TOKEN,
    form,
  });
  if (isClearPass(answer)) return "match";
  const isVendorTrouble = ["providers.not_available", "server.error", "daily_limit.reached", "forbidden"].includes(
    jibitErrorOf(answer) ?? "",
  );
  return answer === undefined || isVendorTrouble ? unanswered(answer) : "unclear";
}
