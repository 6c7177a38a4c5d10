import {
  type Assessment,
  BANDS,
  type Band,
  type Finding,
  type Limits,
  MEASURES,
  type Measure,
  RANGED_VITALS,
  type Range,
  type Vitals,
} from "@/lib/vocabulary/care";
import { type News2Input, news2Points, scoreNews2 } from "./news2";
import { isImplausible } from "./parse";

// This supports a nurse's judgement. No clinician has reviewed it.

export type Subject = {
  ageMonths: number;
  limits?: Limits | null;
  /** The glucose readings of the 24 hours before. */
  earlierGlucose?: number[];
};

type Sign = { band: Band; finding: Finding; of?: keyof Assessment["marks"] };

export const ADULT_MONTHS = 16 * 12;

export const isWorseBand = (band: Band, than: Band) => BANDS.indexOf(band) > BANDS.indexOf(than);
export const isDangerous = ({ band }: { band: Band }) => isWorseBand(band, "worrying");

const isWithin = (value: number, { from, to }: Range) => value >= from && value <= to;

function isUsual(vitals: Vitals, name: string, limits?: Limits | null): boolean {
  const measure = RANGED_VITALS.find((each) => each === name);
  const [value, range] = measure ? [vitals[measure], limits?.usual[measure]] : [];
  return typeof value === "number" && range !== undefined && isWithin(value, range);
}

function news2Of(vitals: Vitals, { limits }: Subject): { news2: Assessment["news2"]; signs: Sign[] } {
  const { oxygenPercent: spo2, temperatureTenths: tenths } = vitals;
  const input: News2Input = {
    ...vitals,
    spo2,
    spo2Scale: limits?.usesScale2 ? 2 : 1,
    temperature: tenths && tenths / 10,
  };
  const points = Object.entries(news2Points(input)) as [NonNullable<Sign["of"]>, number | null][];
  if (points.every(([, each]) => each === null)) return { news2: null, signs: [] };

  const { total, risk } = scoreNews2(input);
  // A usual value, or oxygen that is always on, is no news. It still counts towards danger.
  const unusual = points.filter(([name]) => name !== "onOxygen" && !isUsual(vitals, name, limits));
  const unusualTotal = unusual.reduce((sum, [, each]) => sum + (each ?? 0), 0);
  const band = total >= 7 ? "critical" : total >= 5 ? "dangerous" : unusualTotal >= 3 ? "worrying" : "ordinary";
  const signs: Sign[] = [{ band, finding: "news2" }];
  for (const [of, each] of points) if (each === 3) signs.push({ band: "one_red", finding: "news2", of });
  for (const [of, each] of unusual)
    if (each === 2 || (each === 1 && band !== "ordinary")) signs.push({ band: "worrying", finding: "news2", of });
  return { news2: { total, risk, isComplete: points.every(([, each]) => each !== null) }, signs };
}

function glucoseSigns(vitals: Vitals, { limits, earlierGlucose = [] }: Subject): Sign[] {
  const { glucose, glucoseBeyondMeter } = vitals;
  const sign = (band: Band, finding: Finding): Sign[] => [{ band, finding, of: "glucose" }];
  if (glucoseBeyondMeter) return sign("dangerous", glucoseBeyondMeter === "HI" ? "high_glucose" : "low_glucose");
  if (typeof glucose !== "number") return [];
  if (glucose < 54) return sign("dangerous", "low_glucose");
  if (glucose < 70) return sign("worrying", "low_glucose");
  // No glucometer shows more than this: it would say HI.
  if (glucose > 600) return sign("dangerous", "high_glucose");
  const isHigh = glucose > 300 || (glucose > 250 && earlierGlucose.some((earlier) => earlier > 250));
  return isHigh && !isUsual(vitals, "glucose", limits) ? sign("worrying", "high_glucose") : [];
}

function pressureSigns(vitals: Vitals): Sign[] {
  const crisis = { systolic: 180, diastolic: 120 } as const;
  return (["systolic", "diastolic"] as const)
    .filter((of) => (vitals[of] ?? 0) >= crisis[of])
    .map((of) => ({ band: "dangerous", finding: "pressure_crisis", of }));
}

type Bounds = Partial<Record<Measure, [least: number, most: number]>>;

const outside = (vitals: Vitals, bounds: Bounds) =>
  MEASURES.filter((measure) => {
    const [value, [least, most] = [-Infinity, Infinity]] = [vitals[measure], bounds[measure]];
    return typeof value === "number" && (value < least || value > most);
  });

/** NEWS2 gives a patient who is not breathing three points, like one who breathes a little fast. These limits are our own. */
const COLLAPSE: Bounds = {
  respiratoryRate: [6, Infinity],
  oxygenPercent: [80, Infinity],
  pulse: [31, Infinity],
  systolic: [70, Infinity],
};

function collapseSigns(vitals: Vitals, { ageMonths }: Subject): Sign[] {
  const isOut = vitals.consciousness === "pain" || vitals.consciousness === "unresponsive";
  // A small child's ordinary pressure is that low.
  const measures = outside(vitals, ageMonths >= ADULT_MONTHS ? COLLAPSE : { ...COLLAPSE, systolic: undefined });
  return [...measures, ...(isOut ? (["consciousness"] as const) : [])].map((of) => ({
    band: "critical",
    finding: "collapse",
    of,
  }));
}

/** Our own too, and wide on purpose: they catch only what no well child shows. */
function childBounds(ageMonths: number): Bounds {
  const oxygenPercent: Bounds["oxygenPercent"] = [92, Infinity];
  if (ageMonths < 12)
    return { oxygenPercent, pulse: [80, 200], respiratoryRate: [20, 65], temperatureTenths: [356, Infinity] };
  if (ageMonths < 6 * 12)
    return { oxygenPercent, pulse: [60, 180], respiratoryRate: [14, 50], temperatureTenths: [351, Infinity] };
  return { oxygenPercent, pulse: [45, 150], respiratoryRate: [9, 35], temperatureTenths: [351, Infinity] };
}

/** NEWS2 is not for children. */
function childSigns(vitals: Vitals, { ageMonths }: Subject): Sign[] {
  const tenths = vitals.temperatureTenths ?? 0;
  const isDrowsy = (vitals.consciousness ?? "alert") !== "alert";
  const unwell = [...outside(vitals, childBounds(ageMonths)), ...(isDrowsy ? (["consciousness"] as const) : [])];
  const signs = unwell.map((of): Sign => ({ band: "dangerous", finding: "child_unwell", of }));
  if ((ageMonths < 3 && tenths >= 380) || (ageMonths < 6 && tenths >= 390))
    signs.push({ band: "dangerous", finding: "infant_fever", of: "temperatureTenths" });
  if (tenths >= (ageMonths < 12 ? 380 : 390))
    signs.push({ band: "worrying", finding: "fever", of: "temperatureTenths" });
  return signs;
}

const usualSigns = (vitals: Vitals, { limits }: Subject): Sign[] =>
  RANGED_VITALS.filter((of) => limits?.usual[of] && typeof vitals[of] === "number" && !isUsual(vitals, of, limits)).map(
    (of) => ({ band: "worrying", finding: "outside_usual", of }),
  );

/** The same on the phone and on the server. A usual range can quiet a worry, and never a danger. */
export function assess(vitals: Vitals, subject: Subject): Assessment {
  const { news2, signs: byAge } =
    subject.ageMonths >= ADULT_MONTHS ? news2Of(vitals, subject) : { news2: null, signs: childSigns(vitals, subject) };
  const signs = [
    ...byAge,
    ...collapseSigns(vitals, subject),
    ...glucoseSigns(vitals, subject),
    ...pressureSigns(vitals),
    ...usualSigns(vitals, subject),
  ];
  if (isImplausible(vitals)) signs.push({ band: "worrying", finding: "implausible" });

  const band = BANDS.findLast((each) => signs.some((sign) => sign.band === each)) ?? "ordinary";
  const telling = signs.filter((sign) => (isDangerous({ band }) ? isDangerous(sign) : sign.band === "worrying"));
  const marks: Assessment["marks"] = {};
  for (const sign of signs)
    if (sign.of && marks[sign.of] !== "dangerous") marks[sign.of] = isDangerous(sign) ? "dangerous" : "worrying";
  const findings = [...new Set(telling.map(({ finding }) => finding))];
  return { band, findings, news2, marks, isImplausible: isImplausible(vitals) };
}

const ADULT_RANGES: Record<Measure, Range> = {
  respiratoryRate: { from: 12, to: 20 },
  oxygenPercent: { from: 96, to: 100 },
  pulse: { from: 51, to: 90 },
  systolic: { from: 111, to: 140 },
  diastolic: { from: 60, to: 90 },
  temperatureTenths: { from: 361, to: 380 },
  glucose: { from: 70, to: 180 },
};

/** The band that a chart draws: the patient's own if there is one, and an adult's only for an adult. */
export function normalRange(measure: Measure, { ageMonths, limits }: Subject): Range | null {
  const usual = (limits?.usual as Partial<Record<Measure, Range>> | undefined)?.[measure];
  if (usual) return usual;
  if (measure === "oxygenPercent" && limits?.usesScale2) return { from: 88, to: 92 };
  return ageMonths >= ADULT_MONTHS ? ADULT_RANGES[measure] : null;
}
