import { Circle, CircleAlert, CircleCheck, Hourglass, Lock, type LucideIcon } from "lucide-react";
import type { Tone } from "@/components/ui/badge";
import type { StepState } from "@/lib/verification/checklist";

export const STATE_LOOKS: Record<StepState, { tone: Tone; icon: LucideIcon }> = {
  locked: { tone: "neutral", icon: Lock },
  pending: { tone: "neutral", icon: Circle },
  checking: { tone: "waiting", icon: Hourglass },
  in_review: { tone: "waiting", icon: Hourglass },
  passed: { tone: "good", icon: CircleCheck },
  renewing: { tone: "good", icon: Hourglass },
  expiring: { tone: "waiting", icon: CircleAlert },
  failed: { tone: "danger", icon: CircleAlert },
};
