export type Doubt = "unproven" | "short" | "left from afar" | "denied";

/** What somebody did about a visit, as they would tell it. Instants are milliseconds. */
export type Deed =
  | { is: "arrival"; at: number; from: "the door" | "afar" | "the door code" }
  | { is: "departure"; at: number; isFromAfar: boolean }
  | { is: "nurse_cancels" | "staff_cancel" }
  | {
      is: "family_cancels";
      mayNurseWork: boolean;
      /** The booking's visits that the platform had called off in good time. */
      withdrawn: string[];
    }
  | { is: "family_sees_her" | "family_denies" }
  | { is: "doubts_answered"; only?: Doubt }
  | { is: "ruling"; finding: "delivered" | "pro_rata"; from: number; until: number }
  | { is: "ruling"; finding: "present" | "nurse_no_show" | "family_no_show" }
  | { is: "refund_granted"; amountIrr: bigint | "the rest" }
  | { is: "refund_cut" | "refund_approved"; amountIrr: bigint; isProRata: boolean }
  | { is: "made_good" };

/** The terms on which a visit was sold. */
export type Sale = { code: string; startsAt: number; endsAt: number; priceIrr: bigint; commissionIrr: bigint };

export type Happening = { visit: string; at: number; deed: Deed };

/** Time in which nobody could reach the platform. */
export type Downtime = { from: number; until: number };
