export type Doubt = "unproven" | "short" | "left from afar" | "denied";
export type Reason = "away" | "hospital" | "death";
export type Asker = "family" | "nurse" | "staff" | "platform";

/** What somebody did about a visit, as they would tell it. Instants are milliseconds. */
export type Deed =
  | { is: "arrival"; at: number; from: "the door" | "afar" | "the door code" }
  | { is: "departure"; at: number; isFromAfar: boolean }
  | { is: "nurse_cancels" | "staff_cancel" | "platform_cancels" }
  | { is: "family_cancels"; mayNurseWork: boolean }
  | { is: "family_sees_her" | "family_denies" }
  | { is: "doubts_answered"; only?: Doubt }
  | { is: "ruling"; finding: "delivered" | "pro_rata"; from: number; until: number }
  | { is: "ruling"; finding: "present" | "nurse_no_show" | "family_no_show" }
  | { is: "refund_granted"; amountIrr: bigint | "the rest" }
  | { is: "refund_cut" | "refund_approved"; amountIrr: bigint; isProRata: boolean }
  /** With an amount if only a part of her pay was lost. */
  | { is: "made_good"; partIrr?: bigint }
  | { is: "moved"; to: number; familyAskedAt: number | null }
  | { is: "extra_time_paid" | "extra_time_given_back" }
  /** Told of each of the patient's visits, whatever its day. */
  | { is: "pause"; reason: Reason; from: number; until: number; mayNurseWork: boolean }
  | { is: "death_confirmed"; mayNurseWork: boolean; isWithStaff: boolean }
  | { is: "report_confirmed" | "report_refused" }
  | { is: "cover_asked"; by: Asker; mayNurseWork: boolean }
  | { is: "cover_taken" | "cover_left" | "cover_approved"; nurse: number }
  | { is: "cover_withdrawn" | "cover_refused" }
  /** Told of each visit of the ongoing care. A nurse is named by her id. */
  | { is: "notice"; by: "family" | number; mayNurseWork: boolean };

export type DeedOf<Kind extends Deed["is"]> = Deed & { is: Kind };

/** The terms on which a visit was sold. */
export type Sale = {
  code: string;
  startsAt: number;
  endsAt: number;
  priceIrr: bigint;
  commissionIrr: bigint;
  nurse: number;
  /** For extra time, the visit that it lengthens. */
  follows: string | null;
};

export type Happening = { visit: string; at: number; deed: Deed };

/** Time in which nobody could reach the platform. */
export type Downtime = { from: number; until: number };
