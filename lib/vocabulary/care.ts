export const ROUTES = [
  "oral",
  "under_tongue",
  "injection",
  "drip",
  "inhaled",
  "skin",
  "drops",
  "rectal",
  "tube",
] as const;

/** What a family can give a usual range for. */
export const RANGED_VITALS = ["systolic", "pulse", "oxygenPercent", "glucose"] as const;
export type RangedVital = (typeof RANGED_VITALS)[number];
export type Range = { from: number; to: number };

/** An order as the family copied it from the doctor's. Times are Tehran's, and both days are included. */
export type Medicine = {
  name: string;
  strength: string | null;
  dose: string;
  route: (typeof ROUTES)[number];
  advice: string | null;
  startsOn: string | null;
  stopsOn: string | null;
  schedule:
    | { type: "timed"; times: string[]; weekdays: number[] }
    | { type: "as_needed"; gapMinutes: number; mostInADay: number };
};

export type Limits = { usesScale2: boolean; usual: Partial<Record<RangedVital, Range>>; decidedBy: string };

/** `medicine_text` is a list in the family's own words. No dose is ever worked out from it. */
export const TEXT_KINDS = ["allergy", "condition", "medicine_text", "instruction"] as const;
export type TextKind = (typeof TEXT_KINDS)[number];

export const PLAN_KINDS = [...TEXT_KINDS, "medicine", "task", "contact", "limits", "photo_consent"] as const;
export type PlanKind = (typeof PLAN_KINDS)[number];

export type PlanContent =
  | { [Kind in TextKind]: { kind: Kind; text: string } }[TextKind]
  | ({ kind: "medicine" } & Medicine)
  /** With no times it is done once in each visit. */
  | { kind: "task"; text: string; times: string[] }
  | { kind: "contact"; name: string; phone: string }
  | ({ kind: "limits" } & Limits)
  | { kind: "photo_consent" };

export const CONSCIOUSNESS = ["alert", "confused", "voice", "pain", "unresponsive"] as const;
export type Consciousness = (typeof CONSCIOUSNESS)[number];

export const MEASURES = [
  "respiratoryRate",
  "oxygenPercent",
  "pulse",
  "systolic",
  "diastolic",
  "temperatureTenths",
  "glucose",
] as const;
export type Measure = (typeof MEASURES)[number];

export type Vitals = Partial<Record<Measure, number | null>> & {
  onOxygen?: boolean | null;
  consciousness?: Consciousness | null;
  glucoseBeyondMeter?: "HI" | "LO" | null;
  /** What arrived for a measure and could not be read as one, as it was typed. */
  unreadable?: string[];
};

export type Risk = "low" | "incomplete" | "low_medium" | "medium" | "high";

/** From the mildest. The last three are dangerous, and differ so that a worsening can be told from a repeat. */
export const BANDS = ["ordinary", "worrying", "one_red", "dangerous", "critical"] as const;
export type Band = (typeof BANDS)[number];

export type Finding =
  | "news2"
  | "collapse"
  | "low_glucose"
  | "high_glucose"
  | "pressure_crisis"
  | "infant_fever"
  | "child_unwell"
  | "fever"
  | "outside_usual"
  | "implausible";

export type Assessment = {
  band: Band;
  /** Those that put it in its band. */
  findings: Finding[];
  /** Null for a child, and for glucose alone. */
  news2: { total: number; risk: Risk; isComplete: boolean } | null;
  isImplausible: boolean;
  /** How each value stands by itself, where it stands out. */
  marks: Partial<Record<Measure | "consciousness" | "onOxygen", "worrying" | "dangerous">>;
};

export const DOSE_WARNINGS = ["allergy", "second", "over_maximum", "early", "stopped"] as const;
export type DoseWarning = (typeof DOSE_WARNINGS)[number];

export const SKIP_REASONS = [
  "refused",
  "asleep",
  "vomiting",
  "too_ill",
  "no_stock",
  "already_taken",
  "not_needed",
  "away",
  "other",
] as const;
export type SkipReason = (typeof SKIP_REASONS)[number];

export const WOUND_TYPES = ["pressure", "surgical", "other"] as const;
export const PRESSURE_STAGES = ["1", "2", "3", "4", "unstageable", "deep_tissue"] as const;

export const ENTRY_KINDS = ["note", "reading", "dose", "task", "handover", "wound", "retraction"] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

/** What an entry holds besides its words and its readings. Each kind uses its own few. */
export type EntryDetails = {
  assessment?: Assessment;
  /** The medicine, the task or the wound's place, as it was called then. */
  label?: string;
  /** How much its order said, such as one tablet. */
  amount?: string;
  /** Why a dose was not given or a task not done. Without one, it was. */
  skipped?: SkipReason;
  warnings?: DoseWarning[];
  /** How long after a dose its giver recorded it. */
  minutesAgo?: number;
  /** Her phone's clock had jumped, so it is timed by its arrival. */
  isTimeUnsure?: true;
  wound?: { type: (typeof WOUND_TYPES)[number]; stage: (typeof PRESSURE_STAGES)[number] | null };
  photo?: string;
};

/** What a relative may do. Managing includes seeing the money, since every booking shows its cost first. */
export const GRANTS = ["follow", "money", "manage"] as const;
export type Grant = (typeof GRANTS)[number];

/** An emergency contact in one string, to tell whether a form came back with the one that it showed. */
export const contactKey = (name?: string | null, phone?: string | null) => `${name} ${phone}`;
