import { type Parsed, plain } from "@/lib/iran";
import { accept, refuse } from "@/lib/iran/parsed";
import { CONSCIOUSNESS, MEASURES, type Measure, type Vitals } from "@/lib/vocabulary/care";

/** What a living person can show. These catch slips of the thumb, and say nothing about health. */
const PLAUSIBLE: Record<Measure, [least: number, most: number]> = {
  respiratoryRate: [0, 80],
  oxygenPercent: [40, 100],
  pulse: [20, 300],
  systolic: [40, 300],
  diastolic: [20, 200],
  temperatureTenths: [250, 450],
  glucose: [10, 1000],
};

const isPlausible = (measure: Measure, value: number) =>
  value >= PLAUSIBLE[measure][0] && value <= PLAUSIBLE[measure][1];

const UNITS = /\s*(mm\s*hg|cm\s*hg|mg\s*\/\s*dl|bpm|[%٪]|درصد|°\s*c?|c|درجه)$/;
const bare = (typed: string) => plain(typed).normalize("NFKC").toLowerCase().replace(UNITS, "").trim();

/** Every mark that a keypad here offers for a decimal point. */
function numberIn(typed: string): number | null {
  const text = bare(typed).replace(/\s*[٫,،٬/]\s*/, ".");
  return /^\d{1,6}(\.\d{0,3})?$/.test(text) ? Number(text) : null;
}

function tenthsIn(typed: string): number | null {
  const degrees = numberIn(typed);
  return degrees === null ? null : Math.round(degrees * 10);
}

function wholeIn(typed: string): number | null {
  const value = numberIn(typed);
  return value === null ? null : Math.round(value);
}

type Pressure = { systolic: number; diastolic: number };

/** People here say a pressure in centimetres. No upper number in millimetres is this small. */
const MOST_CENTIMETRES = 30;

function pressureIn(typed: string): Pressure | null {
  const text = bare(typed);
  // Beside a word, a slash is a decimal point.
  const separator = [/\s*(?:روی|روي|رو|بر|over|on)\s*/, /\s*[/\\÷:\p{Pd}]\s*/u, /\s+/].find((each) => each.test(text));
  const [upper, lower, ...more] = (separator ? text.split(separator) : []).map(numberIn);
  if (typeof upper !== "number" || typeof lower !== "number" || more.length > 0) return null;
  const scale = Math.max(upper, lower) <= MOST_CENTIMETRES ? 10 : 1;
  return { systolic: Math.round(upper * scale), diastolic: Math.round(lower * scale) };
}

/** To millimetres of mercury. One number in each unit is refused: it is as likely a dropped digit. */
export function parseBloodPressure(
  text: string,
): Parsed<Pressure, "empty" | "bad_format" | "swapped" | "out_of_range"> {
  if (!plain(text)) return refuse("empty");
  const pressure = pressureIn(text);
  if (!pressure) return refuse("bad_format");
  const fits = (upper: number, lower: number) =>
    upper > lower && isPlausible("systolic", upper) && isPlausible("diastolic", lower);
  if (fits(pressure.systolic, pressure.diastolic)) return accept(pressure);
  return refuse(fits(pressure.diastolic, pressure.systolic) ? "swapped" : "out_of_range");
}

export function parseMeasure(measure: Measure, text: string): Parsed<number, "empty" | "bad_format" | "out_of_range"> {
  if (!plain(text)) return refuse("empty");
  const value = measure === "temperatureTenths" ? tenthsIn(text) : wholeIn(text);
  if (value === null) return refuse("bad_format");
  return isPlausible(measure, value) ? accept(value) : refuse("out_of_range");
}

/** Celsius, to tenths of a degree. */
export const parseTemperature = (text: string) => parseMeasure("temperatureTenths", text);

/** What a glucometer shows instead of a number. */
export function beyondMeter(text: string): "HI" | "LO" | null {
  if (/^(hi|high|های)$/.test(bare(text))) return "HI";
  return /^(lo|l0|low|لو)$/.test(bare(text)) ? "LO" : null;
}

/** As a nurse typed them. `temperatureTenths` is degrees too, and older phones send the pressure as two fields. */
export type TypedVitals = Partial<
  Record<Measure | "pressure" | "temperature" | "consciousness", string | null> & { onOxygen: boolean | null }
>;

/** Refuses nothing: what has been recorded is kept, however unlikely. Null if nothing was typed. */
export function readVitals(typed: TypedVitals): Vitals | null {
  const unreadable: string[] = [];
  function read<Value>(text: string | null | undefined, reader: (text: string) => Value | null): Value | null {
    if (!text?.trim()) return null;
    const value = reader(text);
    if (value === null) unreadable.push(text);
    return value;
  }
  const glucoseBeyondMeter = beyondMeter(typed.glucose ?? "");
  const vitals = {
    respiratoryRate: read(typed.respiratoryRate, wholeIn),
    oxygenPercent: read(typed.oxygenPercent, wholeIn),
    pulse: read(typed.pulse, wholeIn),
    systolic: read(typed.systolic, wholeIn),
    diastolic: read(typed.diastolic, wholeIn),
    ...read(typed.pressure, pressureIn),
    temperatureTenths: read(typed.temperature ?? typed.temperatureTenths, tenthsIn),
    glucose: glucoseBeyondMeter ? null : read(typed.glucose, wholeIn),
    glucoseBeyondMeter,
    onOxygen: typed.onOxygen ?? null,
    consciousness: read(typed.consciousness, (text) => CONSCIOUSNESS.find((level) => level === text) ?? null),
  };
  if (unreadable.length > 0) return { ...vitals, unreadable };
  return Object.values(vitals).some((value) => value !== null) ? vitals : null;
}

export function isImplausible(vitals: Vitals): boolean {
  const isSwapped = (vitals.systolic ?? Infinity) <= (vitals.diastolic ?? -Infinity);
  const isOutside = (measure: Measure) => !isPlausible(measure, vitals[measure] ?? PLAUSIBLE[measure][0]);
  return isSwapped || Boolean(vitals.unreadable) || MEASURES.some(isOutside);
}
