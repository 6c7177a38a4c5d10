import { randomUUID } from "node:crypto";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { AT_HOME } from "../scenes";
import { IN_FLIGHT } from "./in-flight";

// What a release is asked when it is saved. A replay sends the saved steps, not these. `varies` matches the parts of an
// answer that differ from run to run, and each `$NAME` stands for a place that does.

const HOUR_MS = 3_600_000;
const NUMBERS = "\\d[\\d,]*";
const WORDING = ".+";
const CSV = 'شماره مرجع,تاریخ,مبلغ,کارمزد\n1001,1405/09/29,"1,800,000",9000\n1002,1405/09/30,950000,4750\n';
const RENAMED = "A,B,C,D,E,F\n1001,1405/09/29,1800000,9000,1791000,خرید\n";
const OPERATOR = {
  BALINYAAR_ENCRYPTION_KEYS: "$ENCRYPTION_KEYS",
  BALINYAAR_INDEX_KEY: "$INDEX_KEY",
  BALINYAAR_FILES_DIR: "$SCRATCH/files",
};
const RESTORED = { DATABASE_URL: "$SERVER/restored", BALINYAAR_FILES_DIR: "$SCRATCH/files" };

const run = (line, more = {}) => ({ command: line.split(" "), ...more });

function commands() {
  const admin = "--email new@balinyaar.example --first-name آرش --last-name نمونه";
  const columns = "--reference A --date B --amount C --fee D --net E --kind F";
  return [
    run("check-books"),
    run("doctor", { varies: "(?<=^.{17}).*" }),
    run("doctor", { variables: { ...OPERATOR, DATABASE_URL: "$SERVER/postgres" } }),
    run("--settings $SCRATCH/a.env migrate", { files: { "a.env": "DATABASE_URL=$SERVER/fresh\n" }, varies: NUMBERS }),
    run(`create-admin --mobile 09995000004 ${admin}`),
    run(`create-admin --mobile 0912 ${admin}`),
    run("reset-second-factor 09995000004"),
    run("reset-second-factor 09995000005"),
    run("statement $SCRATCH/a.csv --unit toman", { files: { "a.csv": CSV } }),
    run("statement $SCRATCH/a.csv --unit toman --gateway snapppay --refund-fees charged"),
    run(`statement $SCRATCH/b.csv --unit rial ${columns}`, { files: { "b.csv": RENAMED } }),
    run("backup $SCRATCH/backup --keys-to $SCRATCH/keys.env", { varies: NUMBERS }),
    run("--settings $SCRATCH/keys.env restore $SCRATCH/backup", {
      variables: RESTORED,
      varies: "(?<=^Restored).*|^(?!Restored).+",
    }),
    run("sms-templates", { varies: WORDING }),
    run("rotate-keys"),
    run("start --host 127.0.0.1", { variables: { PORT: "0" } }),
  ];
}

/** A phone whose clock is years out: only the gap between `at` and `sentAt` means anything. */
function syncs({ nurse, visits, orders }) {
  const sentAt = Date.UTC(2020, 0);
  const event = (visit, hoursAgo, deed) => ({
    key: randomUUID(),
    visit: visit.code,
    at: sentAt - hoursAgo * HOUR_MS,
    ...deed,
  });
  const url = "$APP/api/nurse/events";
  const sync = (events, more = {}) => ({ url, as: IN_FLIGHT.nurse, body: { nurse, sentAt, events, ...more } });
  const later = (hours) => ({ url: "$SANDBOX/clock/advance", body: { minutes: hours * 60 } });
  const day = { url: "$APP/api/nurse/day", as: IN_FLIGHT.nurse, varies: "(?<=^CP-).+" };
  const [first, second, third] = visits;

  const reading = event(first, 10, { kind: "reading", vitals: { pressure: "۱۲۰/۸۰", pulse: "72" } });
  const firstNight = [
    event(first, 11, { kind: "plan_seen", revision: 1 }),
    event(first, 11, { kind: "plan_draft", content: { kind: "allergy", text: "لاتکس" } }),
    reading,
    event(first, 10, { kind: "retraction", corrects: reading.key, words: "دستگاه خراب بود." }),
    event(first, 10, { kind: "dose", item: orders.medicine, label: "استامینوفن", minutesAgo: 5 }),
    event(first, 10, {
      kind: "task",
      item: orders.task,
      label: "جابه‌جایی در تخت",
      skipped: "other",
      words: "خواب بود.",
    }),
    event(first, 10, { kind: "wound", site: "پاشنه", type: "pressure", notes: "قرمز است." }),
    event(first, 9, { kind: "note", notes: "آرام خوابید.", vitals: { systolic: "۱۲۰", temperatureTenths: "36.8" } }),
    event(first, 8, { kind: "emergency" }),
    event(first, 7.9, { kind: "emergency", isAddition: true, words: "اورژانس رسید." }),
    event(first, 1.1, { kind: "handover", notes: "صبحانه نخورد." }),
    event(first, 1, { kind: "check_out", fix: AT_HOME }),
    event(first, 0.5, { kind: "correction", reasonCode: "wrong_time", words: "کمی زودتر رسیدم." }),
    event(first, 0, { kind: "no_such_kind" }),
  ];
  return [
    day,
    later(12),
    sync(firstNight),
    sync(firstNight),
    sync([event(second, 0, { kind: "check_in", fix: AT_HOME })], { isLive: true }),
    sync([], { nurse: "N-2222222222" }),
    { url, body: { nurse, sentAt, events: [] } },
    day,
    later(14),
    sync([
      event(second, 3.5, { kind: "running_late", minutes: 20 }),
      event(second, 3, { kind: "check_in", fix: null, doorCode: second.doorCode }),
      event(second, 2.5, { kind: "nobody_home", fix: null }),
      event(third, 2, { kind: "check_out", fix: null }),
    ]),
    day,
  ];
}

const calls = () => [
  { file: "demo.json" },
  { url: "$APP/api/health" },
  { url: "$APP/api/ready" },
  { url: "$APP/api/metrics" },
  {
    url: "$APP/api/metrics",
    headers: { Authorization: "Bearer $SECRET" },
    varies: "(?<=\\} )\\d+$|(?<=^# HELP \\w+ ).*",
  },
  { url: "$APP/manifest.webmanifest", varies: "^[^/]+$" },
  { url: "$APP/search?city=tehran&category=elderly-care&gender=female" },
  ...["family", "nurse", "partner"].map((role) => ({ url: `$APP/${role}`, as: DEMO_ACCOUNTS[role] })),
  { url: "$APP/admin", as: DEMO_ACCOUNTS.admin },
  { url: `$SANDBOX/sms/latest?to=${encodeURIComponent(DEMO_ACCOUNTS.family)}`, varies: "^\\d{6}$" },
  { url: "$SANDBOX/sms/latest?to=09995000007" },
  { url: "$SANDBOX/clock" },
  { url: "$SANDBOX/faults", body: { target: "jibit.iban", mode: "down", times: 2 } },
  { url: "$SANDBOX/faults", body: { target: "jibit.iban", mode: "off" } },
  { url: "$SANDBOX/statements/snapppay.csv" },
];

const HOLD = ["hold --as-of yesterday", "hold", "catch-up", "resume --last-invoice 1405-0-000900", "resume"].map(
  (line) => run(line, { varies: WORDING }),
);

export const stepsToRecord = (inFlight) => [...calls(), ...commands(), ...syncs(inFlight), { sms: true }, ...HOLD];
