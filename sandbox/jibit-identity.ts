import { type Context, Hono } from "hono";
import { parseIban, parseJalaliDate, parseMobile, parseNationalId } from "@/lib/iran";
import type { Fault } from "./fault-kinds";
import { hanging, strikes } from "./faults";
import { requireToken } from "./jibit-auth";
import type { Sandbox, State } from "./state";

const MAX_FACE_BYTES = 10 * 1024 * 1024;

const fail = (c: Context, code: string, status: 400 | 403 | 429 | 503 = 400) =>
  c.json({ code, message: "خطا" }, status);

function trouble(c: Context, state: State, target: Fault["target"]): Response | undefined {
  if (strikes(state, target, "down")) return fail(c, "providers.not_available", 503);
  return strikes(state, target, "daily_limit") ? fail(c, "daily_limit.reached", 429) : undefined;
}

/** Which of the query's parameters is not in the form that Jibit takes. */
function badParameter(
  c: Context,
  ...names: ("nationalCode" | "birthDate" | "mobileNumber" | "iban")[]
): Response | undefined {
  const checks = {
    nationalCode: (value: string) => /^\d{10}$/.test(value) && parseNationalId(value).ok,
    birthDate: (value: string) => /^\d{8}$/.test(value) && parseJalaliDate(value).ok,
    mobileNumber: (value: string) => value.startsWith("09") && parseMobile(value).ok,
    iban: (value: string) => value.startsWith("IR") && parseIban(value).ok,
  };
  const bad = names.find((name) => !checks[name](c.req.query(name) ?? ""));
  return bad && fail(c, `${bad}.not_valid`);
}

export function jibitIdentity(sandbox: Sandbox) {
  const { state } = sandbox;
  const personOf = (c: Context) => state.registry[c.req.query("nationalCode") ?? ""] ?? {};
  const app = new Hono();
  app.use(hanging(state, "jibit.identity"));
  requireToken(app, sandbox, (c) => fail(c, "forbidden", 403));

  app.get("/services/identity", (c) => {
    const refusal = badParameter(c, "nationalCode", "birthDate") ?? trouble(c, state, "jibit.identity");
    if (refusal) return refusal;
    if (strikes(state, "jibit.identity", "refuse")) return fail(c, "identity_info.not_found");
    const { gender = null, alive = true } = personOf(c);
    const { nationalCode, birthDate } = c.req.query();
    return c.json({
      nationalCode,
      birthDate,
      identityInfo: { firstName: "نمونه", lastName: "نمونه", fatherName: "نمونه", gender, alive },
    });
  });

  app.get("/services/identity/similarity", (c) => {
    const percent = personOf(c).nameSimilarity ?? 100;
    return (
      badParameter(c, "nationalCode", "birthDate") ??
      c.json({ firstNameSimilarityPercentage: percent, lastNameSimilarityPercentage: percent })
    );
  });

  app.get("/services/matching", (c) => {
    const target = c.req.query("iban") ? "jibit.iban" : "jibit.shahkar";
    const bad =
      target === "jibit.iban"
        ? badParameter(c, "iban", "nationalCode", "birthDate")
        : badParameter(c, "nationalCode", "mobileNumber");
    return bad ?? trouble(c, state, target) ?? c.json({ matched: !strikes(state, target, "refuse") });
  });

  app.get("/ibans", (c) => {
    const iban = c.req.query("value") ?? "";
    if (!parseIban(iban).ok) return fail(c, "iban.not_valid");
    const status = state.closedIbans.includes(iban) ? "BLOCK_WITHOUT_DEPOSIT" : "ACTIVE";
    const owners = [{ firstName: "دارندهٔ", lastName: "نمونه" }];
    return c.json({ value: iban, ibanInfo: { bank: "MELLI", depositNumber: iban.slice(-13), iban, status, owners } });
  });

  return app;
}

/** Each verdict comes in an envelope of its own, and liveness as a string. */
export function jibitLiveness({ state, apiKey }: Sandbox) {
  return new Hono().post("/alpha/v2/authorization", async (c) => {
    if (c.req.header("Authorization") !== `Bearer ${apiKey}`) return fail(c, "forbidden", 403);
    const { ssn, live_face: face } = await c.req.parseBody();
    const isWellFormed =
      typeof ssn === "string" &&
      parseNationalId(ssn).ok &&
      typeof face === "object" &&
      "size" in face &&
      face.size <= MAX_FACE_BYTES;
    if (!isWellFormed) return fail(c, "invalid.request_body");

    const refusal = trouble(c, state, "jibit.liveness");
    if (refusal) return refusal;
    const isSamePerson = !strikes(state, "jibit.liveness", "refuse");
    const envelope = (data: object) => ({ errorCode: "", errorMessage: "", data });
    return c.json({
      verification_result: envelope({ result: isSamePerson, details: { similarity: isSamePerson ? 97 : 12 } }),
      liveness_result: envelope({ State: "true", Score: "0.02" }),
    });
  });
}
