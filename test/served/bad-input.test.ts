import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ACTION_RULES } from "./action-rules";
import { filled } from "./audience";
import { ifThorough } from "./depth";
import { pages } from "./doors";
import { PAGE_RULES, ROUTE_RULES } from "./page-rules";
import { eventsOf, setStage } from "./stage";
import { hasCrashed } from "./visitor";

let stage;
beforeAll(async () => {
  stage = await setStage();
});
afterAll(() => stage?.close());

/** Someone who is let in, so that the input gets as far as it can. */
const insiderOf = ({ allowed }) => stage.people[allowed[0] ?? "anonymous"];

const QUERY_NAMES =
  `page only address payment day month from to item next actor subject account custody nurse posting province city category district
  gender option unit maxPrice minRating sort no locale expires signature purpose name days for entry drained Authority Status transactionId state
  place when task date time span minutes weekday maxVisit nearby skipped version`.split(/\s+/);
const BAD_TEXTS = [
  "%00",
  "9".repeat(40),
  ...ifThorough("%E0%A4%A", "-1", "1e400", "__proto__", "%27%22%3C%5C%25", "BY-222222"),
  ...ifThorough("2999-12-31", "0000-01-01", "1499/12/29"),
];

/** Every name at once, so that whichever of them a page reads is bad; and each given twice. */
const badQueries = [
  ...BAD_TEXTS.map((text) => QUERY_NAMES.map((name) => `${name}=${text}`)),
  QUERY_NAMES.flatMap((name) => [`${name}=1`, `${name}=2`]),
].map((pairs) => pairs.join("&"));
const withQuery = (path, query) => `${path}${path.includes("?") ? "&" : "?"}${query}`;

async function crashesAmong(person, paths, request = {}) {
  const answers = await Promise.all(paths.map((path) => person.send(path, request)));
  return paths.filter((_, index) => hasCrashed(answers[index])).map((path) => path.slice(0, 120));
}

test("no id or query string makes a page fail, in any of its tabs", async () => {
  for (const [name, rule] of Object.entries(PAGE_RULES)) {
    const person = insiderOf(rule);
    const path = filled(name, rule.samples[0](stage.records));
    const { body } = await person.send(path);
    const tabs = new Set(
      [...body.matchAll(/href="([^"?]+\?tab=\w+)"/g)].map(([, tab]) => tab).filter((tab) => tab.startsWith(`${path}?`)),
    );
    const ids = name.includes("[") ? BAD_TEXTS.map((text) => name.replace(/\[.+?\]/g, () => text)) : [];
    const queries = [path, ...tabs].flatMap((view) => badQueries.map((query) => withQuery(view, query)));
    const answers = await Promise.all(
      [...ids, ...queries].map(async (bad) => [
        bad,
        await person.tap(bad, pages.find((page) => page.name === name).layouts ?? []),
      ]),
    );
    expect.soft(answers.filter(([, answer]) => hasCrashed(answer)).map(([bad]) => bad.slice(0, 120))).toEqual([]);
  }
});

const BAD_BODIES = [
  "",
  "{",
  "null",
  "[]",
  '{"events":1e999}',
  "\0\0\0",
  "%E0%A4%A=%00",
  Buffer.from([0xff, 0xfe, 0x00]),
  "[".repeat(50_000),
];

test("no id, query string or body makes a route fail", async () => {
  for (const [door, rule] of Object.entries(ROUTE_RULES)) {
    const [method, name] = door.split(" ");
    const person = insiderOf(rule);
    const path = filled(name, rule.samples[0](stage.records));
    const ids = name.includes("[") ? BAD_TEXTS.map((text) => name.replace(/\[.+?\]/g, () => text)) : [];
    const queries = badQueries.map((query) => withQuery(path, query));
    expect
      .soft(await crashesAmong(person, [...ids, ...queries], { method, body: rule.body?.(stage.records) }), door)
      .toEqual([]);
    for (const body of method === "GET" ? [] : BAD_BODIES) {
      for (const type of ["application/json", "application/x-www-form-urlencoded"]) {
        const headers = { "content-type": type };
        expect
          .soft(await crashesAmong(person, [path], { method, body, headers }), `${door} ${type} ${body.slice(0, 20)}`)
          .toEqual([]);
      }
    }
  }
});

test.each(["%00", "%E0%A4%A"])("an address with %s in it is not found, in the reader's language", async (escaped) => {
  const { family } = stage.people;
  expect(await family.send(`/api/files/${escaped}`)).toMatchObject({ status: 404, body: expect.stringMatching(/^\{/) });
  for (const [prefix, language] of [
    ["", "fa"],
    ["/en", "en"],
  ]) {
    const page = await family.send(`${prefix}/family/bookings/${escaped}`, { redirect: "follow" });
    expect(page).toMatchObject({ status: 404, body: expect.stringMatching(`lang\\\\?"?[=:]\\\\?"${language}`) });
  }
});

test("a page that is opened too often says when to come back", async () => {
  const open = () => stage.people.family.send(`/en/family/patients/${stage.records.patient}/report`);
  await open();
  await stage.world.sql`update rate_limits set count = 1000`;
  const refused = await open();
  await stage.world.sql`delete from rate_limits`;
  expect(refused).toMatchObject({
    status: 200,
    body: expect.stringMatching(/Too many tries\. Try again in \d+ minute/),
  });
  expect(hasCrashed(refused)).toBe(false);
});

test("a body that is no action's is a 4xx", async () => {
  const { family } = stage.people;
  for (const body of [
    ...BAD_BODIES,
    '["$1"]',
    '[{"code":"$F1"}]',
    '[{"code":"$0:constructor:constructor"}]',
    '[{"code":"$n9x"}]',
  ]) {
    expect((await family.post("withdrawAction", body)).status, String(body).slice(0, 40)).toBe(400);
  }
  expect(
    (await family.post("withdrawAction", "[{}]", { "content-type": "multipart/form-data; boundary=x" })).status,
  ).toBe(400);
  expect((await family.post("withdrawAction", "[{}]", { "next-action": "0".repeat(42) })).status).toBe(409);
});

test("a form may carry its record's dates and amounts along", async () => {
  const body = [{ code: "BY-222222", createdAt: "$D2026-12-20T06:30:00.000Z", priceIrr: "$n18000000" }];
  const answer = await stage.people.family.post("withdrawAction", JSON.stringify(body));
  expect(answer).toMatchObject({ status: 200, body: expect.stringContaining('"code":"not_found"') });
});

test("a write from another site is refused, by either header that says so", async () => {
  const { family, nurse, finance } = stage.people;
  for (const headers of [
    { origin: "https://elsewhere.example" },
    { origin: "null" },
    { origin: "::" },
    { "sec-fetch-site": "same-site" },
    { origin: "https://elsewhere.example", "x-balinyaar-prepared": "1" },
  ]) {
    const post = { method: "POST", body: "{}", headers };
    const answers = await Promise.all([
      family.post("withdrawAction", JSON.stringify([{ code: stage.records.unpaid }]), headers),
      family.send("/api/auth/signout", post),
      nurse.send("/api/nurse/events", post),
      nurse.send("/api/files?purpose=photo", post),
      finance.send(`/api/statements?gateway=${stage.records.gateway}`, post),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  }
});

test.each([
  ["nurse", "/api/files?purpose=photo", 20 * 1024 * 1024],
  ["finance", "/api/statements?gateway=GATEWAY", 20 * 1024 * 1024],
  ["nurse", "/api/nurse/events", 1_000_000],
  ["anonymous", "/api/inngest", 1_000_000],
  ["anonymous", "/api/webhooks/zarinpal", 4096],
  ["anonymous", "/api/auth/callback/otp", 4096],
])("%s's body for %s is refused above %i bytes, before any of it is sent", async (who, path, limit) => {
  const headers = { cookie: stage.people[who].cookie(), "content-length": limit + 1 };
  const sending = request(stage.server.url + path.replace("GATEWAY", stage.records.gateway), {
    method: "POST",
    headers,
  });
  sending.flushHeaders();
  const [response] = await once(sending, "response");
  expect(response.statusCode).toBe(413);
  sending.destroy();
});

test("a form is refused above 128 KB", async () => {
  const body = JSON.stringify([{ code: stage.records.chat, body: "x".repeat(128 * 1024) }]);
  expect((await stage.people.family.post("sendMessageAction", body)).status).toBe(413);
});

const BAD_FIELDS = {
  string: (good) => [
    "9".repeat(40),
    `${good}\0`,
    ...ifThorough(null, { a: [] }, "x".repeat(5000), "9999999999999", `\ud800${good}'"\\%_`),
    ...ifThorough("2999-12-31", "1499/12/29"),
  ],
  number: () => [0.5, 2 ** 31, ...ifThorough("1", -1, 2 ** 53 - 1, 1e308, "$NaN")],
  boolean: () => ifThorough("yes"),
  object: () => [null, ...ifThorough(1, [[]])],
};

/** The input with one part of it spoiled, in every way for every part. */
function* spoiled(input, where = "") {
  for (const bad of BAD_FIELDS[typeof input](input)) yield [`${where} = ${JSON.stringify(bad).slice(0, 30)}`, bad];
  for (const [key, part] of typeof input === "object" ? Object.entries(input) : []) {
    for (const [how, bad] of spoiled(part, `${where}.${key}`))
      yield [how, Object.assign(structuredClone(input), { [key]: bad })];
  }
}

test("no field makes a nurse's sync fail", async () => {
  const fix = { lat: 35.7, lng: 51.4, accuracyMeters: 10 };
  const deeds = [
    { kind: "check_in", fix, doorCode: "123456" },
    { kind: "note", notes: "خوب", vitals: { pulse: "70" } },
    { kind: "reading", vitals: { pressure: "12/8", onOxygen: true }, notes: "خوب", corrects: stage.records.wound },
    {
      kind: "dose",
      item: stage.records.medicine,
      label: "دارو",
      due: 1_797_913_800_000,
      minutesAgo: 5,
      skipped: "other",
    },
    { kind: "wound", site: "پاشنه", type: "pressure", stage: "1", photo: ["F-2222"] },
    { kind: "retraction", corrects: stage.records.wound, words: "اشتباه" },
    { kind: "plan_seen", revision: 1 },
    { kind: "plan_draft", content: { kind: "task", text: "کار", times: "8" } },
  ];
  const batches = deeds.flatMap((deed) => [...spoiled(eventsOf(stage.records.nurse, stage.records.visit, [deed]))]);
  for (const [how, batch] of batches) {
    // An event is applied once for each key, and the rest would go unread.
    const body = JSON.stringify(batch).replace(/"key":"[\w-]{36}"/g, () => `"key":"${randomUUID()}"`);
    await stage.world.sql`delete from rate_limits`;
    const { status } = await stage.people.nurse.send("/api/nurse/events", { method: "POST", body });
    expect.soft(status, how).toBeLessThan(500);
  }
});

test("no field makes an action fail", async () => {
  for (const [name, rule] of Object.entries(ACTION_RULES)) {
    await stage.world.sql`delete from rate_limits`;
    for (const [how, input] of spoiled(rule.samples[0](stage.records))) {
      const { outcome } = await insiderOf(rule).act(name, input);
      expect.soft([500, "unexpected"], `${name} ${how}`).not.toContain(outcome);
    }
  }
});

test("and after all that the log holds no error, and the books are right", async () => {
  expect(stage.server.errors()).toEqual([]);
  expect(await stage.world.problems()).toEqual([]);
});
