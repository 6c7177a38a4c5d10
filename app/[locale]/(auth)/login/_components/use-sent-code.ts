import { forgetSentStep, useSentStep } from "@/components/hooks/use-sent-step";

export type Sent = { phone: string; resendInSeconds: number; mayNotArrive?: boolean };

const KEY = "sent-code";

export const forgetSentCode = () => forgetSentStep(KEY);

export function useSentCode() {
  const [step, remember] = useSentStep<Sent>(KEY);
  const sent: Sent | null = step && { ...step, resendInSeconds: Math.max(0, step.resendInSeconds - step.ageSeconds) };
  return [sent, remember] as const;
}
