import { useI18n } from "@/components/hooks/use-i18n";

const HALF_HOURS = Array.from(
  { length: 48 },
  (_, step) => `${String(Math.floor(step / 2)).padStart(2, "0")}:${step % 2 ? "30" : "00"}`,
);

/** Every time at which a visit can start. */
export function StartOptions() {
  const { f } = useI18n();
  return HALF_HOURS.map((time) => (
    <option key={time} value={time}>
      {f.clock(time)}
    </option>
  ));
}
