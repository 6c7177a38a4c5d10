import type { Consciousness, Risk } from "@/lib/vocabulary/care";

// The cut-offs are reproduced from: Royal College of Physicians. National Early Warning Score (NEWS) 2: Standardising
// the assessment of acute-illness severity in the NHS. Updated report of a working party. London: RCP, 2017.

export type News2Input = {
  respiratoryRate?: number | null;
  spo2?: number | null;
  /** 2 only on a clinician's decision. */
  spo2Scale?: 1 | 2;
  onOxygen?: boolean | null;
  systolic?: number | null;
  pulse?: number | null;
  /** `confused` is new confusion. */
  consciousness?: Consciousness | null;
  /** In degrees Celsius. */
  temperature?: number | null;
};

/** The points for each value up to and including a bound, and then for anything higher. */
type Scale = [...steps: [upTo: number, points: number][], above: number];

// biome-ignore format: a table
const SCALES = {
  respiratoryRate: [[8, 3], [11, 1], [20, 0], [24, 2], 3],
  spo2: [[91, 3], [93, 2], [95, 1], 0],
  spo2OnAir: [[83, 3], [85, 2], [87, 1], 0],
  spo2OnOxygen: [[83, 3], [85, 2], [87, 1], [92, 0], [94, 1], [96, 2], 3],
  systolic: [[90, 3], [100, 2], [110, 1], [219, 0], 3],
  pulse: [[40, 3], [50, 1], [90, 0], [110, 1], [130, 2], 3],
  tenths: [[350, 3], [360, 1], [380, 0], [390, 1], 2],
} satisfies Record<string, Scale>;

function pointsOn(scale: Scale, value?: number | null): number | null {
  if (typeof value !== "number" || !Number.isFinite(value)) return null;
  const step = scale.find((each) => typeof each === "number" || Math.round(value) <= each[0]) ?? 0;
  return typeof step === "number" ? step : step[1];
}

/** Each parameter's points, or null where it was not taken. */
export function news2Points(input: News2Input) {
  const { onOxygen, consciousness, temperature } = input;
  const spo2Scale = input.spo2Scale !== 2 ? SCALES.spo2 : onOxygen ? SCALES.spo2OnOxygen : SCALES.spo2OnAir;
  return {
    respiratoryRate: pointsOn(SCALES.respiratoryRate, input.respiratoryRate),
    oxygenPercent: pointsOn(spo2Scale, input.spo2),
    onOxygen: typeof onOxygen === "boolean" ? Number(onOxygen) * 2 : null,
    systolic: pointsOn(SCALES.systolic, input.systolic),
    pulse: pointsOn(SCALES.pulse, input.pulse),
    consciousness: consciousness ? Number(consciousness !== "alert") * 3 : null,
    temperatureTenths: pointsOn(SCALES.tenths, temperature && temperature * 10),
  };
}

/** A set with something missing is scored on the rest. Where that would be `low`, it is `incomplete`. */
export function scoreNews2(input: News2Input): { total: number; risk: Risk } {
  const points = Object.values(news2Points(input));
  const total = points.reduce<number>((sum, each) => sum + (each ?? 0), 0);
  if (total >= 7) return { total, risk: "high" };
  if (total >= 5) return { total, risk: "medium" };
  if (points.includes(3)) return { total, risk: "low_medium" };
  return { total, risk: points.includes(null) ? "incomplete" : "low" };
}
